"""Other people's programs read each format, and find in it what the JSON says. Run by .ci/checks/clients."""

import json
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

import conllu
import rhoknp

KAKARI = os.environ["KAKARI"]
ROOT = Path(__file__).resolve().parents[2]
SVG = "{http://www.w3.org/2000/svg}"
TEXT = """\
私も彼が机を買った店に売った。母が買った本と雑誌を読んだ。
姉は  Green Lineで\t通う。

祖母は「もう遅い。早く寝なさい。」と言った。
ﾍﾞﾗﾝﾀﾞで👨‍👩‍👧がhttps://example.com/?a=1&b=2を　開いた😀
#
# S-ID:1
* 0 1D
+ 2D <rel type="ガ"/>
@ _ =
EOS
彼は"<b>&amp;\\n\\"を'書いた'。
1\t2\t3
"""


def parse(*args):
    done = subprocess.run([KAKARI, "parse", *args], input=TEXT.encode(), stdout=subprocess.PIPE, check=True)
    return done.stdout.decode()


def squeezed(text):
    return "".join(text.split())


RECORDS = [json.loads(line) for line in parse("--format", "json").split("\n") if line]


def arcs(record):
    return [(squeezed(bunsetsu["surface"]), bunsetsu["head"]) for bunsetsu in record["bunsetsu"]]


class Clients(unittest.TestCase):
    def test_rhoknp_reads_text_heads_and_roles(self):
        sentences = rhoknp.Document.from_knp(parse("--format", "knp")).sentences
        for sentence, record in zip(sentences, RECORDS, strict=True):
            self.assertEqual(sentence.text, record["text"])
            self.assertEqual([(squeezed(p.text), p.parent_index) for p in sentence.phrases], arcs(record))
            roles = sum(b["label"].startswith(("case", "gap")) for b in record["bunsetsu"])
            self.assertEqual(sum(len(phrase.rel_tags) for phrase in sentence.base_phrases), roles)
        subjects = sentences[0].base_phrases[3].pas.get_arguments("ガ")
        self.assertEqual([str(subject) for subject in subjects], ["彼が"])

    def test_conllu_reads_one_tree_of_words_with_bunsetsu_marked(self):
        for words, record in zip(conllu.parse(parse("--format", "conllu")), RECORDS, strict=True):
            self.assertEqual(words.metadata["text"], record["text"])
            self.assertEqual([word["deprel"] for word in words if word["head"] == 0], ["root"])
            self.assertEqual(words.to_tree().to_list(), words)

            surfaces, bunsetsu_of = [], {0: -1}
            for word in words:
                if word["misc"]["BunsetuBILabel"] == "B":
                    surfaces.append("")
                surfaces[-1] += word["form"]
                bunsetsu_of[word["id"]] = len(surfaces) - 1
            heads = [bunsetsu_of[w["head"]] for w in words if bunsetsu_of[w["head"]] != bunsetsu_of[w["id"]]]
            self.assertEqual(list(zip(surfaces, heads, strict=True)), arcs(record))

    def test_graphviz_draws_the_surfaces_as_typed(self):
        graphs = parse("--format", "dot").split("\n}\n")[:-1]
        for graph, record in zip(graphs, RECORDS, strict=True):
            drawn = subprocess.run(["dot", "-Tsvg"], input=(graph + "}").encode(), capture_output=True, check=True)
            groups = list(ElementTree.fromstring(drawn.stdout).iter(SVG + "g"))
            nodes = {g[0].text: squeezed(g.findtext(SVG + "text")) for g in groups if g.get("class") == "node"}
            heads = dict(g[0].text.split("->") for g in groups if g.get("class") == "edge")
            found = [(nodes[f"b{i}"], int(heads.get(f"b{i}", "b-1")[1:])) for i in range(len(nodes))]
            self.assertEqual(found, arcs(record))

    def test_each_svg_is_well_formed(self):
        for line, record in zip(parse("--format", "svg").split("\n")[:-1], RECORDS, strict=True):
            texts = [squeezed(text.text) for text in ElementTree.fromstring(line).iter(SVG + "text")]
            self.assertEqual(texts[::2], [surface for surface, _ in arcs(record)])

    def test_spark_gives_the_parses_of_one_process(self):
        with tempfile.TemporaryDirectory() as folder:
            corpus, output = Path(folder, "corpus.txt"), Path(folder, "parses")
            corpus.write_text(TEXT * 50, encoding="utf-8")
            local = "--master local[2] --conf spark.ui.enabled=false pyspark-shell"
            env = {"PYSPARK_SUBMIT_ARGS": local, "PYSPARK_PYTHON": sys.executable, "SPARK_LOCAL_IP": "127.0.0.1"}
            job = [ROOT / "examples/spark/parse_corpus.py", corpus, output, "--kakari", KAKARI, "--partitions", "4"]
            subprocess.run([sys.executable, *job], env=os.environ | env, cwd=folder, check=True)

            parts = sorted(output.glob("part-*"))
            self.assertGreaterEqual(len(parts), 4)
            found = [json.loads(line) for part in parts for line in part.read_bytes().splitlines()]
            self.assertEqual(found, [json.loads(line) for line in parse("--format", "json", corpus).split("\n")[:-1]])


if __name__ == "__main__":
    unittest.main()
