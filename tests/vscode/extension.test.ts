// The packed extension, with the real language client and the real server. VS Code itself is not at
// hand, so its interface is a stand-in that records what is asked of it.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import Module, { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";

type Listener = (...values: unknown[]) => unknown;

const folder = mkdtempSync(join(tmpdir(), "janus it's $HOME "));
const unpacked = join(folder, "extension");
const program = "procedure main()\n    int x\n    x += 1\n";
const file = join(folder, "a b.ja");
const uri = { scheme: "file", fsPath: file, toString: () => pathToFileURL(file).href };
const document = {
    uri,
    languageId: "janus",
    version: 1,
    isDirty: true,
    getText: () => `${program}    y += 1\n`,
    save: () => {
        writeFileSync(file, program);
        return Promise.resolve(true);
    },
};
const commands = new Map<string, Listener>();
const printed: string[] = [];
let publish: Listener;
const published = new Promise((resolve) => (publish = resolve));

/** Whatever the test does not spell out can be called, constructed and disposed of, to no effect. */
function standIn(known: object): object {
    return new Proxy(known, {
        get: (target, key): unknown => {
            if (!(key in target) && key !== "then" && typeof key === "string") {
                Reflect.set(
                    target,
                    key,
                    standIn(function () {
                        return standIn({});
                    }),
                );
            }
            return Reflect.get(target, key);
        },
    });
}

class Made {
    readonly parts: unknown[];
    constructor(...parts: unknown[]) {
        this.parts = parts;
    }
}

const vscode = {
    version: "1.82.0",
    env: { appName: "test", language: "en" },
    Task: Made,
    ProcessExecution: Made,
    Diagnostic: Made,
    Range: Made,
    Uri: { parse: (text: string) => text },
    CancellationTokenSource: class {
        token = {};
    },
    commands: { registerCommand: (name: string, run: Listener) => commands.set(name, run) },
    languages: standIn({
        match: () => 10,
        createDiagnosticCollection: () =>
            standIn({ set: (_: unknown, found: Made[]) => publish(found) }),
    }),
    window: standIn({ activeTextEditor: { document } }),
    workspace: standIn({
        textDocuments: [document],
        notebookDocuments: [],
        workspaceFolders: undefined,
        rootPath: undefined,
        getConfiguration: () => ({ get: (_: string, usual: unknown) => usual }),
    }),
    tasks: {
        executeTask: (task: Made) => {
            const [command, words, options] = (task.parts[4] as Made).parts;
            printed.push(
                execFileSync(command as string, words as string[], options as object).toString(),
            );
        },
    },
};

interface Extension {
    activate: (context: object) => Promise<void>;
    deactivate: () => Promise<void>;
}
let extension: Extension;

before(async () => {
    execFileSync("python3", ["-m", "zipfile", "-e", process.env.VSIX ?? "", folder]);
    const bundle = join(unpacked, "extension.js");
    const used = readFileSync(bundle, "utf8").matchAll(/(?:vscode|code)\w*\.([A-Za-z]+)/g);
    const complete = standIn(vscode);
    for (const [, name = ""] of used) {
        Reflect.get(complete, name); // The bundle copies the properties that exist when it loads.
    }
    const load = Reflect.get(Module, "_load") as Listener;
    Reflect.set(Module, "_load", (name: unknown, ...rest: unknown[]) =>
        name === "vscode" ? complete : load(name, ...rest),
    );
    extension = createRequire(bundle)(bundle) as Extension;
    await extension.activate({ subscriptions: [] });
});

after(async () => {
    await extension.deactivate();
    rmSync(folder, { recursive: true });
});

test("the package has each file and command that its manifest names", () => {
    const manifest = readFileSync(join(unpacked, "package.json"), "utf8");
    for (const [, path = ""] of manifest.matchAll(/"\.\/(.*?)"/g)) {
        assert.ok(existsSync(join(unpacked, path)), path);
    }
    const named = [...manifest.matchAll(/"command": "(.*?)"/g)].map((match) => match[1]);
    assert.deepEqual(new Set(named), new Set(commands.keys()));
    const version = execFileSync("janus", ["--version"]).toString().trim().split(" ")[1];
    assert.equal((JSON.parse(manifest) as { version: string }).version, version);
});

test("the server's errors reach the editor", { timeout: 20000 }, async () => {
    const [error] = (await published) as Made[];
    assert.ok(error);
    assert.deepEqual((error.parts[0] as Made).parts, [3, 4, 3, 5]);
    assert.match(error.parts[1] as string, /'y' is not declared/);
});

test("the commands save the file, and run it in both directions", async () => {
    await commands.get("janus.run")?.();
    await commands.get("janus.runBackward")?.(uri);
    assert.deepEqual(printed, ["x = 1\n", "x = -1\n"]);
});
