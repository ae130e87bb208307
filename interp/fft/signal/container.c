/* Walks the headers of sound files, just far enough to find their lengths. Most are a short header
 * and then chunks, each of which has a name, a length, and that many bytes:
 *
 *     RIFF length WAVE   fmt  length ...   data length samples...   LIST length ...  */
#include "fft/signal/container.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/text.h"
#include "base/vector.h"

enum { NAME_SIZE = 4, MOST_PADDING = 4096, SSND_PREFIX = 8 };

typedef struct Dialect {
    const char *magic, *samples;
    unsigned first_chunk, name_size, length_size, alignment;
    unsigned prefix; /* bytes in the chunk of samples before the first sample */
    bool is_big_endian, counts_header;
} Dialect;

static const Dialect dialects[] = {
    {"RIFF", "data", 12, 4, 4, 2},
    {"RF64", "data", 12, 4, 4, 2},
    {"RIFX", "data", 12, 4, 4, 2, .is_big_endian = true},
    {"FORM", "SSND", 12, 4, 4, 2, SSND_PREFIX, .is_big_endian = true},
    {"FORM", "BODY", 12, 4, 4, 2, .is_big_endian = true},
    {"caff", "data", 8, 4, 8, 1, 4, .is_big_endian = true},
    {"riff", "data", 40, 16, 8, 8, .counts_header = true}, /* W64 */
};

typedef struct File {
    int descriptor;
    uint64_t start, size; /* a tag may come before the start */
    const Dialect *dialect;
} File;

typedef struct Chunk {
    uint64_t start, length; /* of its contents */
} Chunk;

/* What lies past the end reads as zeros. */
static void read_at(const File *file, uint64_t offset, void *bytes, size_t count)
{
    memset(bytes, 0, count);
    if (offset < file->size)
        (void)!pread(file->descriptor, bytes, count, (off_t)offset);
}

static uint64_t number_at(const File *file, uint64_t offset, unsigned size, bool is_big_endian)
{
    unsigned char bytes[sizeof(uint64_t)];
    read_at(file, offset, bytes, size);
    uint64_t number = 0;
    for (unsigned i = 0; i < size; i++)
        number = number << 8 | bytes[is_big_endian ? i : size - 1 - i];
    return number;
}

static bool has_text_at(const File *file, uint64_t offset, const char *prefix)
{
    char text[16];
    read_at(file, offset, text, sizeof text);
    return starts_with(text, prefix);
}

static bool has_name_at(const File *file, uint64_t offset)
{
    unsigned char name[NAME_SIZE];
    read_at(file, offset, name, sizeof name);
    for (size_t i = 0; i < sizeof name; i++)
        if (!isprint(name[i]))
            return false;
    return true;
}

static File file_of(int descriptor)
{
    enum { ID3_HEADER = 10, ID3_LENGTH = 6 };
    struct stat status;
    File file = {descriptor, 0, fstat(descriptor, &status) == 0 ? (uint64_t)status.st_size : 0};
    while (has_text_at(&file, file.start, "ID3")) {
        uint64_t length = 0;
        for (unsigned i = ID3_LENGTH; i < ID3_HEADER; i++)
            length = length << 7 | (number_at(&file, file.start + i, 1, true) & 0x7F);
        file.start += ID3_HEADER + length;
    }
    return file;
}

static Chunk chunk_at(const File *file, uint64_t offset)
{
    const Dialect *dialect = file->dialect;
    const uint64_t header = dialect->name_size + dialect->length_size;
    const uint64_t length =
        number_at(file, offset + dialect->name_size, dialect->length_size, dialect->is_big_endian);
    const uint64_t counted = dialect->counts_header ? header : 0;
    return (Chunk){offset + header, length > counted ? length - counted : 0};
}

static bool fits(const File *file, Chunk chunk)
{
    return chunk.start <= file->size && chunk.length <= file->size - chunk.start;
}

/* Where the next chunk starts. Some writers leave out the padding between two chunks. */
static uint64_t after(const File *file, Chunk chunk)
{
    const uint64_t end = chunk.start + chunk.length;
    const unsigned alignment = file->dialect ? file->dialect->alignment : 1;
    const uint64_t padding = (alignment - chunk.length % alignment) % alignment;
    const bool is_unpadded =
        padding > 0 && has_name_at(file, end) && fits(file, chunk_at(file, end));
    return is_unpadded ? end : end + padding;
}

/* If the file has no such chunk, the result's start is 0. */
static Chunk find_chunk(const File *file, const char *name)
{
    for (uint64_t offset = file->start + file->dialect->first_chunk; has_name_at(file, offset);) {
        const Chunk chunk = chunk_at(file, offset);
        if (has_text_at(file, offset, name))
            return chunk;
        if (!fits(file, chunk))
            break;
        offset = after(file, chunk);
    }
    return (Chunk){0};
}

/* Sets the file's dialect, and returns its chunk of samples. */
static Chunk find_samples(File *file)
{
    for (const Dialect *dialect = dialects; dialect < dialects + COUNT_OF(dialects); dialect++) {
        file->dialect = dialect;
        Chunk samples = has_text_at(file, file->start, dialect->magic)
                            ? find_chunk(file, dialect->samples)
                            : (Chunk){0};
        const Chunk wide = samples.length == UINT32_MAX ? find_chunk(file, "ds64") : (Chunk){0};
        if (wide.start)
            samples.length = number_at(file, wide.start + 8, 8, false);
        if (samples.start)
            return samples;
    }
    file->dialect = NULL;
    const bool is_big_endian = has_text_at(file, file->start, ".snd");
    if (is_big_endian || has_text_at(file, file->start, "dns.")) /* AU has no chunks */
        return (Chunk){file->start + number_at(file, file->start + 4, 4, is_big_endian),
                       number_at(file, file->start + 8, 4, is_big_endian)};
    return (Chunk){0};
}

/* A writer that cannot seek back leaves a huge round number in place of the length. */
static bool is_placeholder(uint64_t length)
{
    static const uint64_t usual[] = {0x7F000000, 0x80000000, 0x100000000};
    const uint64_t slack = 1 << 17;
    for (size_t i = 0; i < COUNT_OF(usual); i++)
        if (length >= usual[i] - slack && length <= usual[i] + slack)
            return true;
    return length >> 62 != 0;
}

static bool is_padding(const File *file, uint64_t offset)
{
    char bytes[MOST_PADDING];
    read_at(file, offset, bytes, sizeof bytes);
    for (size_t i = 0; i < sizeof bytes; i++)
        if (bytes[i] != '\0' && bytes[i] != '\r' && bytes[i] != '\n')
            return false;
    return file->size - offset <= sizeof bytes;
}

static bool has_metadata_at(const File *file, uint64_t offset)
{
    static const char *const tags[] = {"LIST", "id3 ", "ID3", "TAG", "APETAGEX"};
    for (size_t i = 0; i < COUNT_OF(tags); i++)
        if (has_text_at(file, offset, tags[i]))
            return true;
    return file->dialect && has_name_at(file, offset) && fits(file, chunk_at(file, offset));
}

/* Ogg has pages in place of chunks, and flags the last one. */
static bool is_cut_ogg(const File *file)
{
    enum { FLAGS = 5, IS_LAST = 4, SEGMENT_COUNT = 26, HEADER = 27 };
    bool is_cut = false;
    for (uint64_t page = file->start; has_text_at(file, page, "OggS");) {
        unsigned char header[HEADER + UINT8_MAX];
        read_at(file, page, header, sizeof header);
        page += HEADER + (uint64_t)header[SEGMENT_COUNT];
        for (unsigned i = 0; i < header[SEGMENT_COUNT]; i++)
            page += header[HEADER + i];
        is_cut = page > file->size || !(header[FLAGS] & IS_LAST);
    }
    return is_cut;
}

/* The header of a NIST SPHERE file is text. */
static uint64_t sphere_frames(const File *file)
{
    static const char label[] = "\nsample_count -i ";
    char header[1024] = {0};
    read_at(file, file->start, header, sizeof header - 1);
    const char *const found = starts_with(header, "NIST_1A") ? strstr(header, label) : NULL;
    return found ? strtoull(found + strlen(label), NULL, 10) : 0;
}

static Lengths chunkless_lengths(const File *file)
{
    const uint64_t frames = sphere_frames(file);
    return (Lengths){frames > 0 || has_text_at(file, file->start, "OggS"), is_cut_ogg(file),
                     .frames = frames};
}

/* libsndfile takes padding for a sample in some files, and in W64 even the chunks that follow. */
static void count_frames(const File *file, Chunk samples, Lengths *lengths)
{
    enum { PCM = 1, FLOAT = 3, GSM = 0x31, EXTENSIBLE = 0xFFFE, GSM_BYTES = 65, GSM_FRAMES = 320 };
    const bool is_big_endian = file->dialect->is_big_endian;
    const Chunk format = find_chunk(file, "fmt ");
    if (format.start) {
        const unsigned encoding = (unsigned)number_at(file, format.start, 2, is_big_endian);
        const uint64_t frame_size =
            number_at(file, format.start + 2, 2, is_big_endian) *
            ((number_at(file, format.start + 14, 2, is_big_endian) + 7) / 8);
        lengths->wave_encoding = encoding;
        if (encoding == GSM)
            lengths->room = samples.length / GSM_BYTES * GSM_FRAMES;
        else if (frame_size > 0 && (encoding == PCM || encoding == FLOAT || encoding == EXTENSIBLE))
            lengths->room = samples.length / frame_size;
    } else if (has_text_at(file, file->start + 8, "8SVX")) {
        lengths->room = samples.length;
    } else if (has_text_at(file, file->start + 8, "AIFF") && fits(file, samples)) {
        const Chunk common = find_chunk(file, "COMM");
        lengths->frames = common.start ? number_at(file, common.start + 2, 4, true) : 0;
    }
}

Lengths read_lengths(int descriptor)
{
    File file = file_of(descriptor);
    const Chunk samples = find_samples(&file);
    if (samples.start == 0)
        return chunkless_lengths(&file);
    Lengths lengths = {
        .is_known = true,
        .is_cut_off = !fits(&file, samples) && !is_placeholder(samples.length),
        .states_no_samples = samples.length <= (file.dialect ? file.dialect->prefix : 0),
    };
    if (file.dialect) {
        count_frames(&file, samples, &lengths);
        lengths.repeats_header =
            (lengths.states_no_samples || !fits(&file, samples)) &&
            has_text_at(&file, samples.start + file.dialect->prefix, file.dialect->magic);
    }
    if (!fits(&file, samples))
        return lengths;
    const uint64_t end = after(&file, samples);
    if (end < file.size && !has_metadata_at(&file, end) &&
        !has_metadata_at(&file, samples.start + samples.length) &&
        (lengths.states_no_samples || !is_padding(&file, end)))
        lengths.stray_bytes = file.size - end;
    return lengths;
}

static bool write_big_endian(const File *file, uint64_t offset, uint64_t number)
{
    unsigned char bytes[4];
    for (size_t i = sizeof bytes; i-- > 0; number >>= 8)
        bytes[i] = (unsigned char)number;
    return pwrite(file->descriptor, bytes, sizeof bytes, (off_t)offset) == sizeof bytes;
}

bool correct_aiff_lengths(int descriptor, uint64_t frames, uint64_t bytes_per_frame)
{
    File file = file_of(descriptor);
    const Chunk samples = find_samples(&file);
    const Chunk common = file.dialect ? find_chunk(&file, "COMM") : (Chunk){0};
    return common.start == 0 ||
           (write_big_endian(&file, common.start + 2, frames) &&
            write_big_endian(&file, samples.start - 4, SSND_PREFIX + frames * bytes_per_frame));
}
