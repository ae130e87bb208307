// A list of variables, each as `name = value`, in which what has just changed is marked.
import type { Listing, Variable } from "../engine/protocol";
import { counted, iconButton, make } from "./dom";
import { Plot } from "./plot";

/** An array of the store with this many cells is plotted, until the user says otherwise. */
const PLOTTED_FROM = 5;
/** How many numbers can be marked: in a value that is shown whole, and in one line of it. */
const MOST_MARKS = 300;
const MOST_MARKS_IN_A_LINE = 24;
const LONGEST_TOOLTIP = 1000;
const NUMBERS = /(-?\d+|true|false)/;

let rowsMade = 0;

/** Marks which of the first `most` numbers differ. If the shape differs, it marks the whole text. */
function markChanges(text: string, before: string, most: number): (Node | string)[] {
    if (text === before) {
        return [text];
    }
    const pieces = text.split(NUMBERS);
    const old = before.split(NUMBERS);
    if (pieces.length !== old.length) {
        return [make("mark", "", text)];
    }
    const marked = pieces
        .slice(0, 2 * most)
        .map((piece, index) => (piece === old[index] ? piece : make("mark", "", piece)));
    return [...marked, pieces.slice(2 * most).join("")];
}

class Row {
    private readonly name = make("span", "name");
    private readonly value = make("span", "value");
    private readonly line = make(
        "div",
        "line",
        make("code", "", this.name, " = ", this.value, "\n"),
    );
    readonly element = make("div", "variable", this.line);

    private readonly isLocal: boolean;
    private readonly plotButton?: HTMLButtonElement;
    private plot?: Plot;
    private previous: Variable;

    constructor(
        private variable: Variable,
        private isPlotted: boolean,
        edit?: (name: string) => void,
    ) {
        this.previous = variable;
        this.isLocal = edit === undefined;
        this.name.textContent = variable.name + variable.sizes;
        this.name.id = `variable-${++rowsMade}`;
        if (variable.points) {
            this.plotButton = iconButton("Plot", "icon-plot", () => this.togglePlot());
            this.line.append(this.plotButton);
        }
        if (edit) {
            this.line.append(
                iconButton("Change the first value", "icon-edit", () => edit(variable.name)),
            );
        }
        for (const button of this.line.querySelectorAll("button")) {
            button.setAttribute("aria-describedby", this.name.id);
        }
    }

    show(variable: Variable, marksChanges: boolean): void {
        const isAsShown =
            this.value.hasChildNodes() &&
            variable.text === this.variable.text &&
            variable.text === this.previous.text;
        this.previous = marksChanges ? this.variable : variable;
        this.variable = variable;
        this.element.classList.toggle("constant", variable.isConstant);
        if (isAsShown && variable.isWhole) {
            return;
        }
        const most = this.isPlotted || this.isLocal ? MOST_MARKS_IN_A_LINE : MOST_MARKS;
        this.value.title = variable.text.length < LONGEST_TOOLTIP ? variable.text : "";
        this.value.replaceChildren(...markChanges(variable.text, this.previous.text, most));
        this.element.classList.toggle("changed", variable.text !== this.previous.text);
        this.showPlot();
    }

    showPlot(): void {
        const { points, stride = 1 } = this.variable;
        const isShown = this.isPlotted && points !== undefined;
        this.plotButton?.setAttribute("aria-pressed", String(isShown));
        this.element.classList.toggle("plotted", isShown);
        if (isShown) {
            this.plot ??= new Plot();
            this.plot.show(points, this.previous.points ?? [], stride);
            if (!this.plot.element.parentNode) {
                this.element.append(this.plot.element);
            }
        } else {
            this.plot?.element.remove();
        }
    }

    private togglePlot(): void {
        this.isPlotted = !this.isPlotted;
        this.showPlot();
    }
}

export class VariableList {
    private rows = new Map<string, Row>();

    /** With `edit`, this is the store. */
    constructor(
        private readonly container: HTMLElement,
        private readonly edit?: (name: string) => void,
    ) {}

    /** Constants come last, since they never move. */
    show({ variables, count }: Listing, marksChanges: boolean): void {
        const rows = new Map<string, Row>();
        for (const variable of [...variables].sort(
            (a, b) => Number(a.isConstant) - Number(b.isConstant),
        )) {
            const key = `${variable.name}${variable.sizes} ${variable.points ? "many" : "one"}`;
            const isWorthPlotting =
                !variable.isConstant && (variable.points?.length ?? 0) >= PLOTTED_FROM;
            const row =
                this.rows.get(key) ??
                new Row(variable, this.edit !== undefined && isWorthPlotting, this.edit);
            row.show(variable, marksChanges);
            rows.set(key, row);
        }
        if ([...rows.keys()].join() !== [...this.rows.keys()].join()) {
            this.container.replaceChildren(...[...rows.values()].map((row) => row.element));
            if (count > variables.length) {
                this.container.append(
                    make("p", "aside", `and ${counted(count - variables.length, "more variable")}`),
                );
            }
        }
        this.rows = rows;
    }

    clear(): void {
        this.show({ variables: [], count: 0 }, false);
    }

    /** For when the colours have changed. */
    repaint(): void {
        this.rows.forEach((row) => row.showPlot());
    }
}
