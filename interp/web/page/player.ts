// Moves one machine through time, as the buttons and the slider wish.
//
// Time 0 has the starting values. Later times are the steps of the run, and earlier times are the
// steps of its inverse. The machine lives in a worker, and moves in slices that are short enough
// for the page to follow it and to interrupt it.
import type { Direction, Moment, Result, Start, Task } from "../engine/protocol";
import { Abandoned, Remote } from "../engine/remote";

const SLICE_SECONDS = 0.04;
/** How long a helper may take steps, to find the length of a run that has not been asked for yet. */
const SCOUT_SECONDS = 0.25;
/** A run that lasts longer is also started at full speed, to show its result sooner. */
const SPRINT_AFTER_MS = 300;
/** A single step that lasts longer is interrupted by ending the worker. */
const PATIENCE_MS = 1500;
const SCOUT_PATIENCE_MS = 5000;

export type Wish =
    | { kind: "run" | "step"; heading: Direction }
    | { kind: "seek"; time: number }
    | { kind: "load" | "stop" };

export type State =
    | "ready" // Nothing has been asked since the task was loaded.
    | "moving"
    | "counting" // The result is known, but the machine has not yet got there.
    | "resting"
    | "stopped"
    | "late" // The time that -t allows has run out.
    | "lost"; // The worker had to be ended.

/** How far the slider reaches. */
export interface Extent {
    /** The side of time 0 on which the machine is. */
    side: Direction;
    steps: number;
    /** Whether the run goes no further than that. */
    isWhole: boolean;
}

export interface Scene extends Result<Moment> {
    state: State;
    /** Where the machine stands. During "counting", the moment that is shown is ahead of it. */
    step: number;
    /** Whether the latest move was toward time 0. */
    isUndoing: boolean;
    /** Whether further wishes are waiting. */
    isBehind: boolean;
}

export interface Stage {
    breakpoints(): number[];
    show(scene: Scene): void;
    showExtent(extent: Extent): void;
    showCrash(error: unknown): void;
}

export class Player {
    /** The moment at time 0. */
    start?: Start;

    private readonly machine = new Remote();
    private readonly helper = new Remote();
    private wishes: Wish[] = [];
    private isServing = false;
    private task?: Task;
    /** The task to which the extent belongs. */
    private opened?: Task;
    private extent: Extent = { side: "forward", steps: 1, isWhole: true };
    /** Without a value, no run is open. */
    private latest: Result<Moment> = { problems: [] };
    private isUndoing = false;
    private isUntouched = true;

    constructor(private readonly stage: Stage) {}

    /** Goes to time 0 of another task. */
    load(task: Task): void {
        this.task = task;
        this.wish({ kind: "load" });
    }

    wish(wish: Wish): void {
        if (wish.kind === "load" || wish.kind === "stop") {
            this.wishes = this.wishes.filter(({ kind }) => kind === "load" && wish.kind === "stop");
            this.machine.abandonAfter(PATIENCE_MS);
        } else if (wish.kind === "seek" && this.wishes.at(-1)?.kind === "seek") {
            this.wishes.pop();
        }
        if (wish.kind !== "stop" || this.isServing) {
            this.wishes.push(wish);
            void this.serve();
        }
    }

    private async serve(): Promise<void> {
        if (this.isServing) {
            return;
        }
        this.isServing = true;
        for (let wish; (wish = this.wishes.shift());) {
            try {
                await this.grant(wish);
            } catch (error) {
                this.latest = { problems: [] };
                if (this.wishes[0]?.kind !== "load") {
                    this.show("lost");
                }
                if (!(error instanceof Abandoned)) {
                    this.stage.showCrash(error);
                }
            }
        }
        this.isServing = false;
    }

    private async grant(wish: Wish): Promise<void> {
        switch (wish.kind) {
            case "stop":
                return;
            case "load":
                if (await this.open("forward")) {
                    this.scout().catch(() => undefined); // The slider then grows as the run goes.
                }
                this.show("ready");
                return;
            case "run":
                return this.run(wish.heading);
            case "step":
                return this.step(wish.heading);
            case "seek":
                return this.seek(wish.time);
        }
    }

    private async run(heading: Direction): Promise<void> {
        const now = this.latest.value;
        const isOver = now?.halt === "end" || now?.halt === "error";
        const mustOpen = !now || (heading === this.extent.side ? isOver : now.step === 0);
        if (mustOpen && !(await this.open(heading))) {
            this.show("resting");
            return;
        }
        const breakpoints = this.stage.breakpoints();
        const first = this.isUntouched ? this.start?.calls?.[0] : undefined;
        if (this.start && first?.isOwn && breakpoints.includes(first.line)) {
            this.isUntouched = false;
            this.latest = { value: { ...this.start, halt: "breakpoint" }, problems: [] };
            this.show("resting");
            return;
        }
        await this.travel(heading === this.extent.side ? Infinity : 0, breakpoints);
    }

    private async step(heading: Direction): Promise<void> {
        const isTurning =
            heading === "forward" && this.extent.side === "backward" && this.stepNow === 0;
        if ((!this.latest.value || isTurning) && !(await this.open("forward"))) {
            this.show("resting");
            return;
        }
        await this.travel(Math.max(0, this.stepNow + (heading === this.extent.side ? 1 : -1)));
    }

    /** An infinite time is the far end of the slider, where a run that fails shows its error. */
    private async seek(time: number): Promise<void> {
        if (!this.latest.value && !(await this.open(this.extent.side))) {
            this.show("resting");
            return;
        }
        await this.travel(Math.abs(time));
    }

    private get stepNow(): number {
        return this.latest.value?.step ?? 0;
    }

    private async open(side: Direction): Promise<boolean> {
        const { task } = this;
        const start = task
            ? await this.machine.call("open", task, side === "backward", true)
            : { problems: [] };
        const isSameRun = this.extent.side === side && this.opened === task;
        this.opened = task;
        this.latest = start;
        this.start = start.value;
        this.isUndoing = false;
        this.isUntouched = true;
        if (!isSameRun) {
            this.extent = { side, steps: 0, isWhole: false };
        }
        return start.value !== undefined;
    }

    private async travel(target: number, breakpoints: number[] = []): Promise<void> {
        const began = performance.now();
        const allowed = (this.start?.seconds ?? 0) * 1000 || Infinity;
        const maySprint = target === Infinity && breakpoints.length === 0;
        let sprint: Promise<void> | undefined;
        let ending: Result<Moment> | undefined;
        this.isUndoing = target < this.stepNow;
        this.isUntouched = false;
        const notice = setTimeout(() => this.show("moving"), SPRINT_AFTER_MS); // The first step may be long.
        try {
            for (let state: State = "moving"; state === "moving" || state === "counting";) {
                this.latest = await this.machine.call("travel", target, SLICE_SECONDS, breakpoints);
                clearTimeout(notice);
                this.extend(this.extent, this.latest.value);
                const spent = performance.now() - began;
                state = this.stateAfterSlice(ending !== undefined, spent > allowed);
                if (state === "moving" && maySprint && spent > SPRINT_AFTER_MS) {
                    sprint ??= this.sprint().then((result) => void (ending = result));
                }
                this.show(state, state === "counting" ? ending : undefined);
            }
        } finally {
            clearTimeout(notice);
            if (sprint) {
                this.helper.abandon();
            }
        }
    }

    /** Once the result is on show, a step or a run starts from there, and so has to wait for it. */
    private stateAfterSlice(hasEnding: boolean, isLate: boolean): State {
        if (this.latest.value?.halt !== "busy") {
            return "resting";
        }
        if (this.wishes.some(({ kind }) => !hasEnding || (kind !== "run" && kind !== "step"))) {
            return "stopped";
        }
        return hasEnding ? "counting" : isLate ? "late" : "moving";
    }

    /** If this gives no result, the machine gets there by itself. */
    private async sprint(): Promise<Result<Moment> | undefined> {
        const { task, extent } = this;
        try {
            const start =
                task && (await this.helper.call("open", task, extent.side === "backward", false));
            const ending = start?.value && (await this.helper.call("finish"));
            return ending?.value && ending;
        } catch {
            return undefined;
        }
    }

    private async scout(): Promise<void> {
        const { extent, task } = this;
        if (task && (await this.helper.call("open", task, false, true)).value) {
            const trip = this.helper.call("travel", Infinity, SCOUT_SECONDS);
            this.helper.abandonAfter(SCOUT_PATIENCE_MS);
            this.extend(extent, (await trip).value);
        }
    }

    private extend(extent: Extent, moment: Moment | undefined): void {
        if (moment && moment.step >= extent.steps) {
            extent.steps = moment.step;
            extent.isWhole ||= moment.halt === "end" || moment.halt === "error";
        }
        if (extent === this.extent) {
            this.stage.showExtent(extent);
        }
    }

    private show(state: State, shown = this.latest): void {
        const isBehind = this.wishes.some(({ kind }) => kind !== "stop");
        this.stage.show({
            ...shown,
            state,
            step: this.stepNow,
            isUndoing: this.isUndoing,
            isBehind,
        });
    }
}
