// Uses the built page as a student would.
import assert from "node:assert/strict";
import { readFileSync, statSync } from "node:fs";
import { after, test } from "node:test";
import { deflateSync } from "node:zlib";

import axe from "axe-core";
import type { BrowserContextOptions } from "playwright-core";

import { ADDRESS, eventually, FILE, launch, Playground, shows } from "./playground";

const COUNT = "procedure main()\n    int x = 1\n    x += 2\n\n    show(x)\n    x += 4\n";
const ENDLESS =
    "procedure main()\n    int x\n    from x = 0 loop\n        x += 1\n    until x < 0\n";
const HALVE =
    "procedure halve(int n)\n    n /= 2\n\nprocedure main()\n    int n = 4\n    call halve(n)\n";

const browser = launch();
after(async () => (await browser).close());

function scenario(
    name: string,
    act: (p: Playground) => Promise<void>,
    settings?: BrowserContextOptions,
): void {
    test(name, async () => {
        const playground = await Playground.open(await browser, settings);
        await act(playground);
        await playground.close();
    });
}

function linkTo(json: string): string {
    return `${ADDRESS}#v1=${deflateSync(json).toString("base64url")}`;
}

test("the page is one file of under 3 MB", () => assert.ok(statSync(FILE).size < 3_000_000));

scenario("the first screen runs with one click, and each name finds one control", async (p) => {
    await p.press("Run");
    await shows(p.output, /add up to 143/);
    for (const name of ["Run backward", "Step back", "Stop", "Invert", "Verify", "Test", "Share"]) {
        assert.equal(await p.page.getByRole("button", { name }).count(), 1, name);
    }
    for (const name of ["Program", "Options", "Time", "Store", "Output"]) {
        assert.equal(await p.page.getByLabel(name).count(), 1, name);
    }
});

scenario("the buttons and the slider move through time, and the output follows", async (p) => {
    await p.run(COUNT);
    await shows(p.store, /^x = 7$/m);
    await p.press("Step back");
    await shows(p.store, /^x = 3$/m);
    await shows(p.store.locator("mark"), /^3$/);
    await shows(p.page.locator(".current.backward"), /x \+= 4/);
    await shows(p.output, /^x = 3\n$/);
    await p.time.fill("1");
    await shows(p.output, /^$/);
    await p.time.press("Home");
    await shows(p.store, /^x = 1$/m);
    await p.press("Step");
    await shows(p.page.locator(".current.forward"), /show\(x\)/);
    await p.time.press("End");
    await shows(p.store, /^x = 7$/m);
    await p.press("Run backward");
    await shows(p.store, /^x = 1$/m);
    await p.press("Run backward");
    await shows(p.store, /^x = -5$/m);
    assert.equal(await p.time.inputValue(), "-3");
    await p.press("Run");
    await shows(p.store, /^x = 1$/m);
});

scenario("a run stops at breakpoints both ways, and rests before an error", async (p) => {
    await p.program.fill(
        HALVE.replace("call halve(n)", "call halve(n)\n    call halve(n)\n    call halve(n)"),
    );
    await p.page.locator(".cm-lineNumbers").getByText("7", { exact: true }).click();
    await p.press("Run");
    await shows(p.status, /breakpoint on line 7/);
    await shows(p.store, /^n = 2$/m);
    await p.press("Run");
    await shows(p.output, /:2:\d+: error/);
    await shows(p.page.locator(".current.failing"), /n \/= 2/);
    await shows(p.calls, /main.*line 8.*halve.*line 2/);
    await shows(p.store, /^n = 1$/m);
    await p.press("Run backward");
    await shows(p.store, /^n = 2$/m);
    await shows(p.output, /^$/);
    await p.run("#include <factor.ja>", "--uncall factor --set number=1 --set 'factors=<3, 4]'");
    await shows(p.status, /on line \d+ of <factor.ja>, fails/);
});

scenario("a long run shows its result, and a step back then starts from the end", async (p) => {
    await p.run(ENDLESS.replace("x < 0", "x = 9000000"));
    await shows(p.store, /^x = 9000000$/m);
    for (let count = 0; count < 3; count++) {
        await p.press("Step back"); // The first two undo the conditions of the loop.
    }
    await shows(p.store, /^x = 8999999$/m);
});

scenario("mistakes are underlined, and both dialects run", async (p) => {
    await p.program.fill('procedure main()\n    int x\n    print("😀") x += yy\n');
    await shows(p.page.locator(".cm-lintRange-error"), /^yy$/);
    await p.run("a b ; two globals\nprocedure main\n    a += 5\n    a : b\n");
    await shows(p.store, /^a = 0\nb = 5$/m);
    await shows(p.page.locator(".tok-comment"), /two globals/);
});

scenario("options, starting values and input are used, and wrong ones are explained", async (p) => {
    await p.run(COUNT, "-m4 --set 'x = 5'");
    await shows(p.store, /^x = -5$/m);
    await p.run(COUNT, "--save x");
    await shows(p.output, /has no option --save/);
    await p.run(
        `${COUNT}    local int y = 0\n    read y\n    x += y\n    write y\n    delocal int y = 0`,
    );
    await shows(p.output, /error/);
    await p.press("Change the first value");
    await p.page.keyboard.type("10");
    await p.page.getByLabel("Input").fill("100");
    await p.press("Run");
    await shows(p.store, /^x = 116$/m);

    const values = p.page.getByRole("textbox", { name: "Starting values" });
    await values.fill("// max = 1\nx = 1");
    await shows(p.store, /^x = 1$/m);
    await p.press("Change the first value");
    await p.page.keyboard.type("2");
    assert.equal(await values.inputValue(), "// max = 1\nx = 2");
});

scenario(
    "dragging through the FFT redraws its plot, and comes back to the same picture",
    async (p) => {
        const picture = (): Promise<string> =>
            p.store
                .locator("canvas")
                .first()
                .evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
        await p.menu.selectOption("fft.ja");
        await shows(p.store, /reals\[256\] = \{0, 107993/);
        await eventually(async () => assert.ok((await picture()).length > 3000));
        const [signal, values] = [await picture(), await p.store.textContent()];
        await p.time.press("End");
        await shows(p.status, /Finished/);
        await eventually(async () => assert.notEqual(await picture(), signal));
        await p.time.press("Home");
        await eventually(async () => assert.equal(await p.store.textContent(), values));
        await p.time.press("ArrowRight");
        await eventually(async () => assert.equal(await picture(), signal));
        await p.program.fill(COUNT);
        assert.equal(await p.savedText(), COUNT);
    },
    { reducedMotion: "reduce" },
);

scenario("new text replaces a selection that the browser is slow to announce", async (p) => {
    await p.page.evaluate(() =>
        addEventListener("selectionchange", (event) => event.isTrusted && event.stopPropagation(), {
            capture: true,
        }),
    );
    // Gaining the focus redraws the editor, and so does underlining a mistake.
    await p.program.selectText();
    await p.page.locator(".cm-focused").waitFor();
    await p.page.keyboard.insertText("procedure main()\n    unheard += 1\n");
    await p.program.selectText();
    await shows(p.page.locator(".cm-lintRange-error"), /unheard/);
    await p.page.keyboard.insertText(HALVE);
    assert.equal(await p.savedText(), HALVE);
});

scenario("the inverse, a proof, a counterexample and the costs", async (p) => {
    await p.program.fill(HALVE);
    await p.press("Invert");
    await shows(p.page.getByRole("region", { name: "Inverse" }), /n \*= 2/);
    await p.options.fill("--uncall halve --vary n");
    await p.press("Verify");
    await shows(p.output, /proved/);
    await p.options.fill("--call halve --vary n=4..5 --set n=4");
    await p.press("Verify");
    await p.press("Load the counterexample");
    await shows(p.page.locator(".current.failing"), /n \/= 2/);
    await shows(p.store, /^n = 5$/m);
    await p.page.getByRole("textbox", { name: "Starting values" }).fill("");
    await p.press("Costs");
    await shows(p.output, /updates.*\nhalve +1 /);
    await p.program.fill(
        "procedure main()\n    int x\n    int y\n    assert x * x != 2 * y * y || y = 0\n",
    );
    await p.options.fill("--vary x --vary y -t1");
    await p.press("Verify");
    await shows(p.output, /Z3 would have been asked/);
});

scenario("an exercise shows its text, and is marked", async (p) => {
    await p.menu.selectOption("exercises/02_fibonacci_step.ja");
    await shows(p.page.locator("#lesson"), /turn the pair/);
    await p.press("Test");
    await shows(p.output, /failed test_steps/);
    await p.program.fill("procedure step(int a, int b)\n    a += b\n    a <=> b\n");
    await p.press("Test");
    await shows(p.output, /proved test_steps/);
});

scenario("work survives a reload, an example, a link and a second tab", async (p) => {
    await p.run(COUNT, "-m8");
    await p.page.reload();
    assert.deepEqual([await p.savedText(), await p.options.inputValue()], [COUNT, "-m8"]);
    await p.menu.selectOption("fibonacci.ja");
    await p.program.fill(ENDLESS);
    await p.page.goto(linkTo(JSON.stringify({ name: "sent.ja", program: HALVE })));
    await shows(p.program, /halve/);
    await p.menu.selectOption({ label: "welcome.ja (yours)" });
    assert.equal(await p.savedText(), COUNT);

    const other = new Playground(await p.page.context().newPage());
    await other.page.goto(ADDRESS);
    await other.menu.selectOption({ label: "welcome.ja (yours)" });
    await other.program.fill("// theirs");
    // The browser passes one tab's storage on to another with some delay.
    await eventually(async () =>
        assert.match(await p.page.evaluate(() => JSON.stringify(localStorage)), /theirs/),
    );
    await p.program.fill("// ours");
    await other.page.reload();
    assert.equal(await other.savedText(), "// theirs");
    await other.menu.selectOption({ label: "fibonacci.ja (yours)" });
    assert.equal(await other.savedText(), ENDLESS);
});

scenario("a link carries the program and its options, and a bad link gets a message", async (p) => {
    const program = `// Grüße 😀 %20 #\n${COUNT}`;
    await p.run(program, "--set x=10");
    await p.press("Share");
    await shows(p.output, /#v1=/);
    const link = p.page.url();
    const guest = await Playground.open(await browser, {}, link);
    await shows(guest.store, /^x = 10$/m);
    assert.equal(await guest.savedText(), program);
    await guest.close();
    for (const [bad, message] of [
        [link.slice(0, -9), /damaged/],
        [linkTo(JSON.stringify({ program: " ".repeat(50_000_000) })), /too large/],
        [linkTo('{"program": 5}'), /damaged/],
        [`${ADDRESS}#v1=${"A".repeat(500_000)}`, /too large/],
        [`${ADDRESS}#%E0%A4%A`, /damaged/],
    ] as const) {
        await p.page.goto(bad);
        await shows(p.output, message);
    }
    assert.equal(await p.savedText(), program);
});

scenario("files open in any encoding that the command reads", async (p) => {
    const open = async (name: string, buffer: Buffer): Promise<void> => {
        const [chooser] = await Promise.all([p.page.waitForEvent("filechooser"), p.press("Open")]);
        await chooser.setFiles({ name, mimeType: "text/plain", buffer });
    };
    const program = `// Grüße\n${COUNT}`;
    for (const [name, encoding, mark] of [
        ["a.ja", "utf16le", "\uFEFF"],
        ["b.ja", "latin1", ""],
    ] as const) {
        await open(name, Buffer.from(mark + program.replaceAll("\n", "\r\n"), encoding));
        await shows(p.menu.locator("option:checked"), new RegExp(name));
        assert.equal(await p.savedText(), program);
    }
    await open("picture.ja", readFileSync(process.execPath).subarray(0, 4096));
    await shows(p.output, /no text file/);
});

scenario("markup in a program, its name and its output stays text", async (p) => {
    const markup = "</pre><img src=x onerror=alert(1)><b>";
    await p.page.goto(
        linkTo(
            JSON.stringify({
                name: "<b>.ja",
                program: `procedure main()\n print("${markup}")\n error("${markup}")`,
            }),
        ),
    );
    await shows(p.program, /onerror/);
    await p.press("Invert");
    await p.press("Run");
    await shows(p.output, /^<\/pre><img.*error: .*<img/s);
    await shows(p.page.getByRole("region", { name: "Inverse" }), /<img/);
    assert.equal(await p.page.locator("b, img[src=x]").count(), 0);
});

scenario("Stop ends an endless loop, a flood, an endless step and a tool", async (p) => {
    await p.run(ENDLESS);
    await shows(p.store, /x = \d{4}/);
    await p.press("Stop");
    await shows(p.status, /Stopped/);
    const step = Number(await p.time.inputValue());
    await p.press("Step back");
    await eventually(async () => assert.equal(Number(await p.time.inputValue()), step - 1));
    await p.press("Costs");
    await shows(p.output, /Measuring/);
    await p.press("Stop");
    await shows(p.output, /Stopped/);

    await p.run(ENDLESS.replace("x += 1", "x += 1 show(x)"));
    await shows(p.output, /not shown/);
    await p.press("Stop");
    await shows(p.status, /Stopped/);

    await p.run("procedure main()\n    int x = 3\n    int y\n    y += x ** 30000000\n");
    await shows(p.status, /Running/);
    await p.press("Stop");
    await shows(p.status, /Stopped in the middle/);
    await p.run(ENDLESS, "-t0.2");
    await shows(p.status, /time that -t allows/);
});

scenario("exhausted memory, deep recursion and deep nesting get messages", async (p) => {
    await p.run(
        "procedure eat(int x)\n    local int a[9000000]\n    call eat(x)\n    delocal int a[9000000]\nprocedure main()\n    int x\n    call eat(x)",
    );
    await shows(p.output, /out of memory/);
    await p.run(
        "procedure dive(int x)\n    call dive(x)\nprocedure main()\n    int x\n    call dive(x)",
    );
    await shows(p.calls, /3,999,990 more calls/);
    await shows(p.output, /max-depth/);
    const nested = (depth: number): string =>
        `procedure main()\n    int x\n    x += ${"1 + (".repeat(depth)}1${")".repeat(depth)}`;
    await p.run(nested(3000));
    await shows(p.output, /nested/);
    await p.run(nested(240));
    await shows(p.store, /x = 241/);
});

scenario("the keyboard alone reaches every control, and sets a breakpoint", async (p) => {
    await shows(p.store, /sum = 0/);
    const reached = new Set<string>();
    for (let count = 0; count < 30; count++) {
        await p.page.keyboard.press("Tab");
        reached.add(await p.page.evaluate(() => document.activeElement?.id ?? ""));
    }
    const missed = ["menu", "share", "run", "time", "options", "verify", "output-body"].filter(
        (id) => !reached.has(id),
    );
    assert.deepEqual(missed, []);
    await p.program.fill(COUNT);
    for (const key of ["ArrowUp", "F9", "Control+Enter"]) {
        await p.page.keyboard.press(key);
    }
    await shows(p.status, /breakpoint on line 6/);
});

for (const [colorScheme, width] of [
    ["light", 1280],
    ["dark", 360],
] as const) {
    scenario(
        `axe-core finds nothing serious, and all fits: ${colorScheme}, ${width} wide`,
        async (p) => {
            const audit = async (): Promise<void> => {
                const { violations } = await p.page.evaluate<axe.AxeResults>("axe.run()");
                const serious = violations.filter(
                    ({ impact }) => impact === "serious" || impact === "critical",
                );
                assert.deepEqual(
                    serious.map(
                        ({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join()}`,
                    ),
                    [],
                );
                assert.ok(
                    await p.page.evaluate(() => document.documentElement.scrollWidth <= innerWidth),
                );
            };
            await p.page.evaluate(axe.source);
            await p.press("Run");
            await p.time.fill("9");
            await p.press("Invert");
            await shows(p.status, /Going back/);
            await audit();
            await p.menu.selectOption("exercises/02_fibonacci_step.ja");
            await p.run(HALVE, "--set n=1");
            await shows(p.output, /error/);
            await p.press("Test");
            await shows(p.output, /test_steps/);
            await audit();
            await p.press("Help and credits");
            await audit();
        },
        { colorScheme, viewport: { width, height: 740 } },
    );
}
