// Share links. The fragment of the URL is `v1=` and then a Work as JSON, compressed in the zlib
// format, in base64url. The checksum of that format tells a link that was damaged or cut off.
import { parseWork, type Work } from "./work";

const PREFIX = "#v1=";
const LONGEST_LINK = 200_000;
const LARGEST_WORK = 1_000_000;

/** Its message is for the user. */
class LinkError extends Error {}

export function describeLinkError(error: unknown): string {
    return error instanceof LinkError ? error.message : String(error);
}

const DAMAGED = "This link is damaged, perhaps because it was cut off. Ask for it again.";
const TOO_LARGE = "This link is too large to open. Ask for the program as a file.";

export async function toFragment(work: Work): Promise<string> {
    const json = new Blob([JSON.stringify(work)]);
    const packed = await new Response(
        json.stream().pipeThrough(new CompressionStream("deflate")),
    ).arrayBuffer();
    const base64 = btoa(
        Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""),
    );
    const fragment = PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
    if (json.size > LARGEST_WORK || fragment.length > LONGEST_LINK) {
        throw new LinkError("This program is too large for a link. Save it as a file instead.");
    }
    return fragment;
}

/** Gives up as soon as the text is too large, since a short link can unpack to a huge one. */
async function unpack(packed: Uint8Array<ArrayBuffer>): Promise<string> {
    const reader = new Blob([packed])
        .stream()
        .pipeThrough(new DecompressionStream("deflate"))
        .getReader();
    const chunks = [];
    for (let size = 0, next; !(next = await reader.read()).done; chunks.push(next.value)) {
        size += next.value.length;
        if (size > LARGEST_WORK) {
            await reader.cancel();
            throw new LinkError(TOO_LARGE);
        }
    }
    return new Blob(chunks).text();
}

export async function fromFragment(fragment: string): Promise<Work> {
    if (fragment.length > LONGEST_LINK) {
        throw new LinkError(TOO_LARGE);
    }
    try {
        const base64 = fragment.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/");
        const work = parseWork(
            await unpack(Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))),
        );
        if (work && fragment.startsWith(PREFIX)) {
            return work;
        }
    } catch (error) {
        if (error instanceof LinkError) {
            throw error;
        }
    }
    throw new LinkError(DAMAGED);
}
