"""What the language server answers about programs."""
import pathlib
import unittest
import urllib.parse

from client import ServerTest, edited, position_in, text_in

LIBRARY = """#define STEP 2
struct Point { int x, int y }

// Not this.

// Moves `p` to the right ``` far.
procedure move(Point p,
               int far)
    p.x += far * STEP

procedure main()
    Point q
    call move(q, 1)
"""

PROGRAM = """#include "lib.ja"

procedure twice(int x) // doubles
    local int old = x
        x += (old)
    delocal int old = x / 2

procedure main()
    Point points[STEP]
    int x
    iterate int i = 0 to 1
        call move(points[i], x)
    end
    points[0].x += x
    call twice(x)
"""


class Diagnostics(ServerTest):
    def test_errors_and_warnings_with_their_notes(self):
        self.open("procedure main()\n    int x\n    x += 1 | 2 & 3\n    x += y\n")
        warning, error = self.diagnostics()
        self.assertEqual((warning["severity"], error["severity"]), (2, 1))
        self.assertIn("\nthis means (a | b) & c", warning["message"])
        self.assertEqual(text_in(self.texts["a.ja"], error["range"]), "y")
        self.close()
        self.assertEqual(self.diagnostics(), [])

    def test_an_error_in_an_included_file_is_shown_in_both(self):
        self.save("middle.ja", '#include "lib.ja"\n')
        self.save("lib.ja", "procedure f()\n    y += 1\n")
        self.open('\n#include "middle.ja"\nprocedure main()\n')
        [shown] = self.diagnostics()
        self.assertEqual(text_in(self.texts["a.ja"], shown["range"]), '#include "middle.ja"')
        self.assertIn("in lib.ja, line 2: 'y' is not declared", shown["message"])
        self.assertEqual(shown["relatedInformation"][0]["location"],
                         {"uri": self.uri("lib.ja"), "range": self.diagnostics("lib.ja")[0]["range"]})
        self.close()
        self.assertEqual(self.diagnostics("lib.ja"), [])

    def test_an_open_file_stands_in_for_the_saved_one(self):
        self.save("lib.ja", LIBRARY)
        self.open(PROGRAM)
        self.assertEqual(self.diagnostics(), [])
        self.open(LIBRARY.replace("move", "walk"), "lib.ja")
        self.assertIn("no procedure 'move'", self.diagnostics()[0]["message"])
        self.close("lib.ja")
        self.assertEqual(self.diagnostics(), [])

    def test_a_missing_file_may_appear(self):
        self.open(PROGRAM)
        self.assertIn("cannot include", self.diagnostics()[0]["message"])
        self.save("lib.ja", LIBRARY)
        self.client.notify("workspace/didChangeWatchedFiles",
                           {"changes": [{"uri": self.uri("lib.ja"), "type": 1}]})
        self.assertEqual(self.diagnostics(), [])

    def test_the_options_of_the_command_line_hold(self):
        self.save("globals.ja", "x y\n")
        self.client = self.start("--with", str(self.folder / "globals.ja"))
        self.open("procedure main\n    x += y\n")
        self.assertEqual(self.diagnostics(), [])
        self.assertEqual(self.ask("definition", "|y")["uri"], self.uri("globals.ja"))

    def test_a_quick_fix_mends_the_mistake(self):
        for wrong, right in [("assert x == 0", "assert x = 0"), ("x += 1;", "x += 1")]:
            text = f"procedure main()\n    int x\n    {wrong}\n"
            self.open(text)
            at = position_in(text, wrong)
            [fix] = self.ask("codeAction", range={"start": at, "end": at},
                             context={"diagnostics": []})
            self.assertEqual((fix["kind"], fix["diagnostics"]), ("quickfix", self.diagnostics()))
            self.assertEqual(edited(text, fix["edit"]["changes"][self.uri("a.ja")]),
                             text.replace(wrong, right))
            top = position_in(text, "procedure")
            self.assertEqual(self.ask("codeAction", range={"start": top, "end": top},
                                      context={"diagnostics": []}), [])


class Names(ServerTest):
    def setUp(self):
        super().setUp()
        self.save("lib.ja", LIBRARY)
        self.open(PROGRAM)

    def assert_defined(self, use, name, declaration):
        found = self.ask("definition", use)
        self.assertEqual((found["uri"], found["range"]["start"]),
                         (self.uri(name), position_in(self.texts[name], declaration)))

    def renamed(self, marker, new_name, name="a.ja"):
        changes = self.ask("rename", marker, name, newName=new_name)["changes"]
        return {each: edited(text, changes[self.uri(each)])
                for each, text in self.texts.items() if self.uri(each) in changes}

    def refusal(self, marker, new_name):
        return self.respond("rename", marker, newName=new_name)["error"]["message"]

    def labels(self, marker):
        return {item["label"] for item in self.ask("completion", marker) or []}

    def test_definitions(self):
        self.assert_defined("(|old)", "a.ja", "|old = x")
        self.assert_defined("delocal int |old", "a.ja", "|old = x")
        self.assert_defined("[i|]", "a.ja", "|i = 0")
        self.assert_defined("call twice(|x", "a.ja", "int |x\n    iterate")
        self.assert_defined("call |twice", "a.ja", "procedure |twice")
        self.assert_defined("mo|ve", "lib.ja", "procedure |move")
        self.assert_defined("|STEP", "lib.ja", "|STEP")
        self.assert_defined("|Point", "lib.ja", "|Point")
        self.assert_defined("].|x", "lib.ja", "{ int |x")
        self.assert_defined('"|lib', "lib.ja", "|#define")
        self.assertIsNone(self.ask("definition", "|iterate"))

    def test_a_shipped_program_can_be_opened_but_not_changed(self):
        self.open("#include <sort.ja>\nprocedure f(int a[], stack s)\n    call sort(a, s)\n")
        found = self.ask("definition", "call |sort")
        copy = pathlib.Path(urllib.parse.unquote(found["uri"][len("file://"):])).read_text()
        self.assertEqual(text_in(copy, found["range"]), "sort")
        self.assertIn("shipped", self.refusal("call |sort", "order"))

    def test_references_with_and_without_the_declaration(self):
        for included, lines in [(True, [2, 3, 4, 5]), (False, [3, 4, 5])]:
            found = self.ask("references", "|x += (", context={"includeDeclaration": included})
            self.assertEqual([each["range"]["start"]["line"] for each in found], lines)

    def test_rename_keeps_to_one_declaration(self):
        self.assertEqual(self.renamed("(|old)", "før"), {"a.ja": PROGRAM.replace("old", "før")})
        self.assertEqual(self.renamed("].|x", "east"), {
            "a.ja": PROGRAM.replace("].x", "].east"),
            "lib.ja": LIBRARY.replace("int x", "int east").replace("p.x", "p.east")})

    def test_two_structs_may_have_a_field_of_one_name(self):
        text = "struct A { int x } struct B { int y }\n"
        self.open(text)
        self.assertEqual(self.renamed("|y", "x"), {"a.ja": text.replace("y", "x")})

    def test_rename_reaches_closed_files_that_include_this_one(self):
        self.save("other.ja", '#include "lib.ja"\nprocedure f(Point p) uncall move(p, STEP)\n')
        self.save("unrelated.ja", "procedure move(int STEP) skip\n")
        self.open(LIBRARY, "lib.ja")
        for marker, old in [("|move", "move"), ("|Point", "Point"), ("|STEP", "STEP")]:
            self.assertEqual(self.renamed(marker, "new", "lib.ja"), {
                name: self.texts[name].replace(old, "new")
                for name in ["a.ja", "lib.ja", "other.ja"]})

    def test_rename_finds_the_names_after_a_fault(self):
        text = "procedure f(int x)\n    call nothing(unknown + x, x)\n"
        self.open(text)
        self.assertEqual(self.renamed("|x)", "y"), {"a.ja": text.replace("x", "y")})

    def test_rename_refuses_what_would_change_the_program(self):
        for name in ["fi", "1x", "a b", "a[0]", "(a)", ""]:
            self.assertIn("cannot be a name", self.refusal("(|old)", name))
        self.assertIn("already in use", self.refusal("(|old)", "x"))
        self.assertIn("already in use", self.refusal("|i = 0", "STEP"))
        self.assertIn("already in use", self.refusal("call |twice", "move"))
        self.assertIn("already in use", self.refusal("].|x", "y"))
        self.assertIn("cannot be a name", self.refusal("|Point", "char"))
        self.assertIn("'main'", self.refusal("|main", "start"))
        self.assertIn("error", self.respond("prepareRename", "|iterate"))
        self.open(PROGRAM + "    x +=\n")
        self.assertIn("hides a use", self.refusal("|twice", "double"))

    def test_classic_globals(self):
        text = "n a[2] ; counts\nprocedure f\n    a[n] += 1\nprocedure main\n    n += 1 call f\n"
        self.open(text)
        self.assertEqual(self.renamed("[|n]", "k")["a.ja"],
                         text.replace("n a", "k a").replace("[n", "[k").replace(" n +", " k +"))
        self.assertEqual({"n", "f", "uncall", "local"} - self.labels("1 |call"), {"local"})
        self.assertIn("'main_fwd'", self.refusal("call |f", "main_fwd"))
        self.open(text + ";*** ban\n")
        self.assertEqual(self.labels("ban|"), set())

    def test_symbols(self):
        self.open(LIBRARY)
        self.assertEqual(
            [(each["name"], each["kind"], [child["name"] for child in each["children"]])
             for each in self.ask("documentSymbol")],
            [("STEP", 14, []), ("Point", 23, ["x", "y"]), ("move", 12, ["p", "far"]),
             ("main", 12, ["q"])])
        self.client = self.start(capabilities={})
        self.open(PROGRAM)
        twice, main = self.ask("documentSymbol")
        self.assertEqual(text_in(PROGRAM, main["location"]["range"]) + "\n",
                         PROGRAM[PROGRAM.index("procedure main"):])
        self.assertEqual(twice["name"], "twice")

    def test_completion_follows_scope(self):
        self.assertLessEqual({"i", "x", "points", "STEP", "Point", "delocal"}, self.labels("[|i]"))
        self.assertFalse({"i", "old"} & self.labels("call twice(|"))
        self.assertEqual(self.labels("call |move"), {"move", "twice", "main"})
        self.assertEqual(self.labels("// dou|"), set())

    def test_unfinished_text_is_still_understood(self):
        for typed in ["poi", "x += ", "if x = 0 then\n        poi", "call twice("]:
            self.open(PROGRAM.replace("    end\n", f"        {typed}\n    end\n"))
            self.assertNotEqual(self.diagnostics(), [])
            self.assertLessEqual({"points", "i"}, self.labels(f"{typed}|\n    end"), typed)
            self.assert_defined("|points[0]", "a.ja", "|points[STEP")
        self.open(PROGRAM + "struct Other { int z }\nprocedure f(Point p[])\n    p[0].\n")
        self.assertEqual(self.labels("p[0].|"), {"x", "y"})

    def test_every_request_survives_every_prefix(self):
        whole = LIBRARY + PROGRAM[PROGRAM.index("procedure"):]
        for length in range(0, len(whole), 3):
            self.open(whole[:length])
            end = position_in(whole[:length] + "@", "@")
            for method in ["hover", "completion", "definition", "references", "documentSymbol"]:
                self.ask(method, position=end)

    def test_hover_on_a_procedure(self):
        self.assertEqual(self.ask("hover", "|move")["contents"], {"kind": "markdown", "value": (
            "````janus\n// Moves `p` to the right ``` far.\nprocedure move(Point p,\n"
            "               int far)\n````")})

    def test_hover_on_a_statement(self):
        self.client = self.start(capabilities={})
        self.open(PROGRAM)
        for marker, shown in [
                ("x |+= (", "x -= (old)"), ("|call twice", "uncall twice(x)"),
                ("|local", "local int old = x / 2\n    x -= (old)\ndelocal int old = x"),
                ("|end", "iterate int i = 1 by -1 to 0\n    uncall move(points[i], x)\nend")]:
            self.assertEqual(self.ask("hover", marker)["contents"],
                             {"kind": "plaintext", "value": "The statement's inverse:\n" + shown})
        self.assertTrue(self.ask("hover", "(|old)")["contents"]["value"].startswith("int old = x"))
        self.assertIsNone(self.ask("hover", '"|\n'))

    def test_formatting(self):
        options = {"tabSize": 8, "insertSpaces": False}
        self.assertEqual(self.ask("formatting", options=options), [])
        squeezed = PROGRAM.replace("    ", "").replace(" += ", "+=")
        self.open(squeezed)
        self.assertEqual(edited(squeezed, self.ask("formatting", options=options)), PROGRAM)
        self.open(squeezed + "if")
        self.assertIsNone(self.ask("formatting", options=options))


unittest.main()
