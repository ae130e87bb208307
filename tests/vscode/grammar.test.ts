// The TextMate grammar, read by the tokenizer that VS Code itself uses.
import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { test } from "node:test";
import * as oniguruma from "vscode-oniguruma";
import * as textmate from "vscode-textmate";

const path = "grammar/vscode/janus.tmLanguage.json";
const engine = readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"));
const loading = new textmate.Registry({
    onigLib: oniguruma.loadWASM(engine).then(() => oniguruma),
    loadGrammar: () => Promise.resolve(textmate.parseRawGrammar(readFileSync(path, "utf8"), path)),
}).loadGrammar("source.janus");

/** The coloured pieces of the text, each as "text:scope", without ".janus". */
async function colours(text: string): Promise<string[]> {
    const grammar = await loading;
    assert.ok(grammar);
    let state = textmate.INITIAL;
    const pieces = text.split("\n").flatMap((line) => {
        const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
        state = ruleStack;
        return tokens
            .filter(({ scopes }) => scopes.length > 1)
            .map(({ startIndex, endIndex, scopes }) =>
                `${line.slice(startIndex, endIndex)}:${scopes.at(-1) ?? ""}`.replace(
                    /\.janus$/,
                    "",
                ),
            );
    });
    assert.equal(state.depth, 1, "something is still open at the end of the text");
    return pieces;
}

test("each word of the scanners is coloured, and no longer name is", async () => {
    const rules = ["scanner", "classic_scanner"].map((name) => readFileSync(`grammar/${name}.l`));
    const words = [...rules.join("").matchAll(/^"([a-z][a-z0-9]*)"/gm)].map(
        (rule) => rule[1] ?? "",
    );
    assert.ok(words.length > 40);
    for (const word of words) {
        const [first] = await colours(`${word} x { }`);
        assert.match(first ?? "", new RegExp(`^${word}:(keyword|storage|support|constant)`));
        assert.deepEqual(await colours(`${word}_ é${word} ${word}' ${word}2x`), []);
    }
});

const examples: Record<string, string[]> = {
    "procedure twice(u8 x)": [
        "procedure:keyword.other",
        "twice:entity.name.function",
        "u8:storage.type",
    ],
    "uncall external fi_x()": [
        "uncall:keyword.control",
        "external:keyword.control",
        "fi_x:entity.name.function",
    ],
    "x' <=> y' // 1": ["<=>:keyword.operator.assignment", "// 1:comment.line.double-slash"],
    "a[0x1F] a1 '\"'": ["0x1F:constant.numeric", "'\"':string.quoted.single"],
    "read += char[struct].size assume -= write": [
        "+=:keyword.operator.assignment",
        "-=:keyword.operator.assignment",
    ],
    "#include <fft.ja>": ["#include:keyword.control.directive", "<fft.ja>:string.quoted.other"],
    "#define N 8": [
        "#define:keyword.control.directive",
        "N:variable.other.constant",
        "8:constant.numeric",
    ],
    "struct P { int top; char c; };": [
        "struct:storage.type.struct",
        "P:entity.name.type",
        "int:storage.type",
        "char:storage.type",
    ],
    "a */ b ; if": ["*/:keyword.operator", "; if:comment.line.semicolon"],
    '"%d\\"//"': [
        '":string.quoted.double',
        "%d:constant.other.placeholder",
        '\\":constant.character.escape',
        "//:string.quoted.double",
        '":string.quoted.double',
    ],
    '"open\nskip': ['":string.quoted.double', "open:string.quoted.double", "skip:keyword.other"],
    "/*\nif*/": ["/*:comment.block", "if:comment.block", "*/:comment.block"],
};

for (const [text, expected] of Object.entries(examples)) {
    test(text, async () => assert.deepEqual(await colours(text), expected));
}

test("in the shipped programs, exactly the comments are coloured as such", async () => {
    for (const name of readdirSync("programs").filter((each) => each.endsWith(".ja"))) {
        const text = readFileSync(`programs/${name}`, "utf8");
        const found = (await colours(text)).filter((piece) => /:comment[a-z.-]*$/.test(piece));
        assert.equal(found.length, text.match(/\/\/.*/g)?.length, name);
    }
});
