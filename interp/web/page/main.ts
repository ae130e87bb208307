// Joins the parts of the page. An edit goes to the shelf at once, and to the engine after a pause.
import type { Moment, Task } from "../engine/protocol";
import { Remote } from "../engine/remote";
import { describeCalls, directionOf } from "./calls";
import { lessonOf, testsOf } from "./catalog";
import { find, make, onClick, part, setText } from "./dom";
import { Editor } from "./editor";
import { highlighted } from "./highlight";
import { Library } from "./library";
import { code, Output } from "./output";
import { Player, type Scene, type Wish } from "./player";
import { SettingsForm } from "./settings";
import { followTheme } from "./theme";
import { Tools } from "./tools";
import { sayFailed, Transport } from "./transport";
import { VariableList } from "./variables";
import { NO_WORK, type Work } from "./work";

const TYPING_PAUSE_MS = 250;
/** Laying out a flood of output takes long, so a running program is not followed more closely. */
const OUTPUT_INTERVAL_MS = 400;
const CHECKER_PATIENCE_MS = 20_000;

const editor = new Editor(part("editor"), noteEdit);
const settings = new SettingsForm(noteEdit);
const output = new Output((problem) => editor.goTo(problem));
const transport = new Transport(wish);
const store = new VariableList(part("variables"), editStartingValue);
const locals = new VariableList(part("locals"));
const checker = new Remote();
const inverter = new Remote();
const player = new Player({
    breakpoints: () => editor.breakpoints,
    show: showScene,
    showExtent: (extent) => transport.showExtent(extent),
    showCrash(error) {
        output.showReport(`The engine has failed: ${String(error)}`, "bad");
        sayFailed();
    },
});
const tools = new Tools({ task: settledTask, replay }, output);
const library = new Library({ read: currentWork, write: openWork }, output);

let opened: Work = NO_WORK;
/** Runs while there are edits that the engine has not been given. */
let typingTimer: ReturnType<typeof setTimeout> | undefined;
/** The call whose locals are on show. */
let shownCall = "";
let outputDue = 0;

function currentWork(): Work {
    return { ...opened, ...settings.read(), program: editor.text };
}

function currentTask(): Task {
    const { exercise, ...texts } = currentWork();
    return { ...texts, tests: testsOf(exercise) };
}

function openWork(work: Work): void {
    opened = work;
    tools.stop();
    editor.open(work.program);
    settings.write(work);
    store.clear();
    output.clearReport();
    showLesson(work.exercise);
    document.title = `${work.name} · Janus playground`;
    load();
}

function showLesson(exercise: string): void {
    const { title, paragraphs } = lessonOf(exercise);
    const inline = (text: string): (Node | string)[] =>
        text.split("`").map((piece, index) => (index % 2 ? make("code", "", piece) : piece));
    part("lesson").hidden = testsOf(exercise) === "";
    part("test").classList.toggle("primary", !part("lesson").hidden);
    setText(part("lesson-title"), title);
    part("lesson-text").replaceChildren(
        ...paragraphs.map((text) =>
            text.startsWith(" ") ? code(text) : make("p", "", ...inline(text)),
        ),
    );
}

function noteEdit(): void {
    library.keep();
    transport.outdate();
    clearTimeout(typingTimer);
    typingTimer = setTimeout(load, TYPING_PAUSE_MS);
}

function load(): void {
    clearTimeout(typingTimer);
    typingTimer = undefined;
    const task = currentTask();
    transport.outdate();
    player.load(task);
    // These two fail only if newer text has replaced this text, or for a reason that the player reports.
    check(task).catch(() => undefined);
    showInverse().catch(() => undefined);
}

async function check(task: Task): Promise<void> {
    const answer = checker.call("check", task);
    checker.abandonAfter(CHECKER_PATIENCE_MS);
    const { value } = await answer;
    if (typingTimer === undefined) {
        editor.showChecked(value ?? { dialect: editor.dialect, findings: [] });
    }
}

function setInverseShown(isShown: boolean): void {
    part("inverse").hidden = !isShown;
    part("main").classList.toggle("with-inverse", isShown);
}

/** While its pane is open, the inverse follows the edits. */
async function showInverse(): Promise<void> {
    if (!part("inverse").hidden) {
        const { value, problems } = await inverter.call("invert", currentTask());
        const reasons = problems.map((problem) => problem.report).join("");
        part("inverse-text").replaceChildren(
            value ? highlighted(value.inverse, value.dialect) : reasons,
        );
    }
}

/** Does not wait for the pause after typing. */
function settledTask(): Task {
    if (typingTimer !== undefined) {
        load();
    }
    return currentTask();
}

function wish(wanted: Wish): void {
    if (wanted.kind !== "stop") {
        settledTask();
        output.clearReport();
    }
    player.wish(wanted);
}

function replay(values: string): void {
    settings.setValues(values);
    wish({ kind: "seek", time: Infinity });
    part("time").focus();
}

function editStartingValue(name: string): void {
    const variable = player.start?.store.variables.find((candidate) => candidate.name === name);
    if (variable) {
        settings.editValue(variable);
    }
}

function showFrames(
    { calls = [], locals: listing, halt }: Moment,
    { state, isUndoing }: Scene,
): void {
    const innermost = calls.at(-1);
    const own = calls.findLast((call) => call.isOwn && call.statement);
    const call = `${innermost?.depth ?? 0} ${innermost?.procedure ?? ""}`;
    part("chain").replaceChildren(...describeCalls(calls, isUndoing));
    locals.show(listing ?? { variables: [], count: 0 }, call === shownCall);
    shownCall = call;
    const isShown = own && state !== "ready" && typingTimer === undefined;
    editor.showCursor(
        isShown
            ? { line: own.line, look: halt === "error" ? "failing" : directionOf(own, isUndoing) }
            : undefined,
    );
}

function showScene(scene: Scene): void {
    const { value: moment, problems, state } = scene;
    transport.show(scene);
    if (state === "lost") {
        return;
    }
    // While the user types, mistakes are only underlined, or noted under the boxes.
    if (state !== "moving" || performance.now() > outputDue) {
        output.showRun(moment?.printed ?? "", state === "ready" ? [] : problems);
        outputDue = performance.now() + OUTPUT_INTERVAL_MS;
    }
    settings.showProblems(moment ? [] : problems);
    if (moment) {
        store.show(moment.store, state !== "ready");
        showFrames(moment, scene);
    } else {
        store.clear();
        locals.clear();
        part("chain").replaceChildren();
        editor.showCursor(undefined);
    }
}

/** Comes before the editor's own keys. */
function obeyShortcut(event: KeyboardEvent): void {
    const isCommand = event.ctrlKey || event.metaKey;
    if (event.key === "Enter" && (isCommand || event.target === part("options"))) {
        wish({ kind: "run", heading: event.shiftKey ? "backward" : "forward" });
    } else if (event.key === "s" && isCommand) {
        library.saveFile();
    } else {
        return;
    }
    event.preventDefault();
    event.stopPropagation();
}

addEventListener("keydown", obeyShortcut, { capture: true });
onClick("invert", () => {
    setInverseShown(true);
    part("inverse").scrollIntoView({ block: "nearest" });
    showInverse().catch(() => undefined);
});
onClick("close-inverse", () => {
    setInverseShown(false);
    part("invert").focus();
});
onClick("help", () => find("about", HTMLDialogElement).showModal());
followTheme(() => {
    store.repaint();
    locals.repaint();
});
library.start();
