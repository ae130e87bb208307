// The bar with the buttons that move through time, the slider, and the line that says what is going on.
import { find, onClick, part, setText } from "./dom";
import type { Extent, Scene, Wish } from "./player";

export type Tone = "plain" | "busy" | "good" | "bad";

export function say(text: string, tone: Tone = "plain"): void {
    setText(part("status"), text);
    part("status").dataset.tone = tone;
    part("stop").classList.toggle("wanted", tone === "busy");
}

/** For a failure whose reason has been put into the Output region. */
export function sayFailed(): void {
    say("That did not work. The output says why.", "bad");
}

function describeRest({ value: moment, isUndoing }: Scene, { side }: Extent): [string, Tone] {
    if (!moment) {
        return ["It cannot run. The output says why.", "bad"];
    }
    const call = moment.calls?.at(-1);
    const line = call?.isOwn === false ? `${call.line} of ${call.file}` : String(call?.line ?? 0);
    if (moment.halt === "error") {
        return [`The next step, on line ${line}, fails. It has not been taken.`, "bad"];
    }
    if (moment.halt === "breakpoint") {
        return [`Paused at the breakpoint on line ${line}.`, "plain"];
    }
    if (moment.halt === "end") {
        return side === "forward"
            ? [`Finished. Drag the slider to turn back time.`, "good"]
            : [`Finished the inverse, from the starting values.`, "good"];
    }
    if (moment.step === 0) {
        return [
            isUndoing ? "Back at the start, with every value as it was." : "This is the start.",
            "plain",
        ];
    }
    return [isUndoing ? "Going back, by running the inverse." : "Paused.", "plain"];
}

function describe(scene: Scene, extent: Extent): [string, Tone] {
    switch (scene.state) {
        case "ready":
            return [
                scene.value
                    ? "Press Run, or drag the slider."
                    : "Something is amiss. Press Run to see what.",
                "plain",
            ];
        case "moving":
            return ["Running…", "busy"];
        case "counting":
            return ["The result is in. The slider is still catching up…", "busy"];
        case "stopped":
            return scene.isBehind
                ? ["Running…", "busy"]
                : ["Stopped. You can go on from here, in either direction.", "plain"];
        case "late":
            return ["Stopped, since the time that -t allows ran out.", "bad"];
        case "lost":
            return [
                "Stopped in the middle of a long step, so the next run starts afresh.",
                "plain",
            ];
        case "resting":
            return describeRest(scene, extent);
    }
}

export class Transport {
    private readonly slider = find("time", HTMLInputElement);
    private extent: Extent = { side: "forward", steps: 0, isWhole: false };
    private step = 0;
    /** Whether the slider's length belongs to an earlier program. */
    private isStale = true;
    private outdatedStatus: string | null = null;

    constructor(wish: (wish: Wish) => void) {
        onClick("run", () => wish({ kind: "run", heading: "forward" }));
        onClick("run-backward", () => wish({ kind: "run", heading: "backward" }));
        onClick("step", () => wish({ kind: "step", heading: "forward" }));
        onClick("step-back", () => wish({ kind: "step", heading: "backward" }));
        onClick("stop", () => wish({ kind: "stop" }));
        this.slider.addEventListener("input", () => {
            const time = this.slider.valueAsNumber;
            const isAtEnd =
                time !== 0 &&
                Math.abs(time) >= this.length &&
                (this.extent.isWhole || this.isStale);
            this.paint();
            wish({ kind: "seek", time: isAtEnd ? Infinity : time });
        });
    }

    private get length(): number {
        return Number(this.slider.max) - Number(this.slider.min);
    }

    outdate(): void {
        this.isStale = true;
        this.outdatedStatus = part("status").textContent;
    }

    showExtent(extent: Extent): void {
        this.extent = extent;
        this.isStale = false;
        this.slider.min = String(extent.side === "forward" ? 0 : -extent.steps);
        this.slider.max = String(extent.side === "forward" ? extent.steps : 0);
        this.paint();
    }

    show(scene: Scene): void {
        this.step = scene.step;
        // While the user is ahead of the machine, the thumb is theirs.
        if (!scene.isBehind && !(scene.state === "moving" && this.slider.matches(":active"))) {
            this.slider.valueAsNumber = this.time;
        }
        const goesBack =
            scene.state !== "ready" && scene.isUndoing === (this.extent.side === "forward");
        part("transport").dataset.heading = goesBack ? "backward" : "forward";
        this.paint();
        // Being ready is no news, if something else has been said since the edit.
        if (scene.state !== "ready" || part("status").textContent === this.outdatedStatus) {
            say(...describe(scene, this.extent));
        }
        if (scene.isBehind) {
            this.outdatedStatus = part("status").textContent;
        }
    }

    private get time(): number {
        return this.extent.side === "forward" || this.step === 0 ? this.step : -this.step;
    }

    private paint(): void {
        const { side, steps, isWhole } = this.extent;
        const end = `${(side === "forward" ? steps : -steps).toLocaleString("en")}${isWhole ? "" : "+"}`;
        const text =
            `${this.time.toLocaleString("en")}${this.isStale ? "" : ` of ${end}`}`.replaceAll(
                "-",
                "−",
            );
        const share = (this.slider.valueAsNumber - Number(this.slider.min)) / (this.length || 1);
        setText(part("clock"), text);
        this.slider.setAttribute("aria-valuetext", `step ${text}`);
        this.slider.style.setProperty("--from", String(side === "forward" ? 0 : share));
        this.slider.style.setProperty("--to", String(side === "forward" ? share : 1));
    }
}
