// Where work comes from and goes to: the menu, the shelf, files and links.
import { Remote } from "../engine/remote";
import { EXAMPLES, EXERCISES, lessonOf, shippedWork, WELCOME } from "./catalog";
import { find, make, onClick, part } from "./dom";
import { describeLinkError, fromFragment, toFragment } from "./link";
import type { Output } from "./output";
import { attempt, Shelf } from "./shelf";
import { say, sayFailed } from "./transport";
import { NO_WORK, tidyName, type Work } from "./work";

const CURRENT = "janus.current";
const BLANK = "blank";
const LARGEST_FILE = 4 << 20;

export interface Desk {
    read(): Work;
    write(work: Work): void;
}

function group(label: string, entries: [value: string, text: string][]): HTMLOptGroupElement[] {
    const made = make("optgroup", "", ...entries.map(([value, text]) => new Option(text, value)));
    made.label = label;
    return entries.length > 0 ? [made] : [];
}

/** Changes the address bar, with no new entry in the history. */
function setFragment(fragment: string): void {
    history.replaceState(null, "", location.href.replace(/#.*/s, "") + fragment);
}

export class Library {
    private readonly shelf = new Shelf();
    private readonly decoder = new Remote();
    private readonly menu = find("menu", HTMLSelectElement);
    /** The shelf's key for the work on the desk. A shipped program has none until it is changed. */
    private key?: string;

    constructor(
        private readonly desk: Desk,
        private readonly output: Output,
    ) {
        const picker = find("picker", HTMLInputElement);
        this.menu.addEventListener("change", () => this.choose(this.menu.value));
        onClick("open", () => picker.click());
        picker.addEventListener("change", () => {
            void this.openFile(picker.files?.[0]);
            picker.value = "";
        });
        onClick("save", () => this.saveFile());
        onClick("share", () => void this.share());
        onClick("discard", () => this.discard());
        addEventListener("hashchange", () => void this.openLink());
        addEventListener("beforeunload", (event) => {
            if (!this.shelf.isSafe) {
                event.preventDefault();
            }
        });
    }

    /** Opens what this tab had, or else what was last worked on; and then the link, if there is one. */
    start(): void {
        const choices = [
            attempt(() => sessionStorage.getItem(CURRENT)),
            attempt(() => localStorage.getItem(CURRENT)),
        ];
        const exists = (choice: string): boolean =>
            EXAMPLES.includes(choice) ||
            EXERCISES.includes(choice) ||
            this.shelf.take(choice) !== undefined;
        this.open(choices.find((choice) => choice && exists(choice)) ?? WELCOME);
        void this.openLink();
    }

    /** Follows every change to the work on the desk. */
    keep(): void {
        const old = this.key;
        const key = (this.key = this.shelf.put(this.desk.read(), old));
        attempt(() => localStorage.setItem(CURRENT, key));
        this.settleOn(key);
        if (key !== old) {
            this.showMenu(key);
        }
        part("unsaved").hidden = this.shelf.isSafe;
    }

    saveFile(): void {
        const { name, program } = this.desk.read();
        const anchor = make("a", "");
        anchor.href = URL.createObjectURL(
            new Blob([program], { type: "application/octet-stream" }),
        );
        anchor.download = /\.(ja|janus|jan)$/i.test(name) ? name : `${name}.ja`;
        anchor.click();
        setTimeout(() => URL.revokeObjectURL(anchor.href), 60_000);
    }

    /** An exercise goes on from where it was left. */
    private choose(choice: string): void {
        const begun = this.shelf.list().find(([, work]) => work.exercise === choice)?.[0];
        this.open(begun ?? choice);
        this.settleOn(begun ?? choice);
    }

    private open(choice: string): void {
        const kept = this.shelf.take(choice);
        this.key = kept && choice;
        this.desk.write(
            kept ??
                (choice === BLANK
                    ? { ...NO_WORK, program: "procedure main()\n    skip\n" }
                    : shippedWork(choice)),
        );
        this.showMenu(choice);
    }

    /** From now on a reload opens this, and no longer the link in the address bar. */
    private settleOn(choice: string): void {
        attempt(() => sessionStorage.setItem(CURRENT, choice));
        if (location.hash) {
            setFragment("");
        }
    }

    private adopt(work: Work): string {
        const key = this.shelf.keyOf(work) ?? this.shelf.put(work);
        this.open(key);
        part("unsaved").hidden = this.shelf.isSafe;
        return key;
    }

    private showMenu(choice: string): void {
        const counts = new Map<string, number>();
        const kept = this.shelf
            .list()
            .reverse()
            .map(([key, { name }]): [string, string] => {
                const count = (counts.get(name) ?? 0) + 1;
                counts.set(name, count);
                return [key, count > 1 ? `${name} (yours, ${count})` : `${name} (yours)`];
            });
        this.menu.replaceChildren(
            ...group(
                "Examples",
                EXAMPLES.map((path) => [path, path]),
            ),
            ...group(
                "Exercises",
                EXERCISES.map((path) => [path, lessonOf(path).title]),
            ),
            ...group("Your work", [...kept, [BLANK, "A blank page"]]),
        );
        this.menu.value = choice;
        part("discard").hidden = this.key === undefined;
    }

    private discard(): void {
        const { name, exercise } = this.desk.read();
        if (this.key !== undefined && confirm(`Delete your ${name} from this browser?`)) {
            this.shelf.remove(this.key);
            this.choose(EXERCISES.includes(exercise) ? exercise : WELCOME);
            this.menu.focus();
        }
    }

    private async openFile(file: File | undefined): Promise<void> {
        if (!file) {
            return;
        }
        try {
            const bytes =
                file.size <= LARGEST_FILE ? new Uint8Array(await file.arrayBuffer()) : undefined;
            const decoded = bytes && (await this.decoder.call("decode", bytes)).value;
            if (!decoded?.isText) {
                this.complain(
                    `${file.name} is ${bytes ? "no text file" : "larger than the limit of 4 MB"}.`,
                );
                return;
            }
            const exercise = EXERCISES.find((path) => path.endsWith(`/${file.name}`)) ?? "";
            this.settleOn(
                this.adopt({
                    ...NO_WORK,
                    name: tidyName(file.name),
                    program: decoded.text,
                    exercise,
                }),
            );
        } catch (error) {
            this.complain(`${file.name} cannot be read: ${String(error)}`);
        }
    }

    private async openLink(): Promise<void> {
        const { hash } = location;
        try {
            const work = hash ? await fromFragment(hash) : undefined;
            if (work && hash === location.hash) {
                this.adopt(work);
            }
        } catch (error) {
            this.complain(describeLinkError(error));
        }
    }

    private async share(): Promise<void> {
        try {
            setFragment(await toFragment(this.desk.read()));
        } catch (error) {
            this.complain(describeLinkError(error));
            return;
        }
        const link = make("p", "address", location.href);
        const note =
            location.protocol === "file:"
                ? "It points to a file on this computer. For others to use such links, put the page on a site."
                : "It carries the program itself, so nothing was uploaded.";
        const show = (headline: string): void => {
            this.output.showReport(headline, "good", link, "\n", make("p", "aside", note));
            say(headline, "good");
        };
        show("Here is the link.");
        attempt(() => navigator.clipboard.writeText(location.href))?.then(
            () => show("The link is copied."),
            () => undefined,
        );
    }

    private complain(message: string): void {
        this.output.showReport(message, "bad", make("p", "aside", "Your own work is untouched."));
        sayFailed();
    }
}
