use proptest::prelude::{Just, Strategy, any, prop, prop_assert, prop_oneof, proptest};
use proptest::test_runner::{Config, RngSeed};

use super::{Reader, Specifier, Syntax, SyntaxError, WriteOptions, clause_end, read_number, write_term};
use crate::term::{Atoms, Cell, Heap, Number, Result, atom};

#[derive(Default)]
struct Bench {
    heap: Heap,
    atoms: Atoms,
    syntax: Syntax,
}

impl Bench {
    fn read(&mut self, reader: Reader<'_>) -> std::result::Result<Cell, SyntaxError> {
        reader.read_only(&mut self.heap, &mut self.atoms, &self.syntax).map(|read| read.term)
    }

    fn write(&self, term: Cell, options: &WriteOptions) -> Result<String> {
        let mut out = String::new();
        write_term(&mut out, &self.heap, &self.atoms, &self.syntax.operators, term, options).map(|()| out)
    }

    fn echo(&mut self, text: &str) -> String {
        let term = self.read(Reader::new(text)).unwrap_or_else(|error| panic!("{text}: {error}"));
        self.write(term, &WriteOptions::writeq()).unwrap()
    }

    fn build(&mut self, tree: &Tree, variables: &[Cell]) -> Cell {
        match tree {
            Tree::Variable(index) => variables[*index],
            Tree::Number(number) => self.heap.put_number(number),
            Tree::Node(name, args) => {
                let args: Vec<Cell> = args.iter().map(|arg| self.build(arg, variables)).collect();
                self.heap.compound(self.atoms.intern(name), &args)
            }
        }
    }
}

#[test]
fn these_terms_are_written_as_they_are_read() {
    let texts = r"- (1) | - - (1) | - -1 | 1- -1 | -a | \+a | 1-(2-3) | (- (1))^2 | -1^2 | - (1^2) | - (-) | [-]
        f(:-,(a:-b)) | a:-b,c;d->e | 1.0e+20 | 1.0e-7 | 0.1 | -0.0 | {a,b} | \+ (a,b) | (a+b)mod c | a is [b]
        (;)=(;) | 'it\'s\n\x1B\' | '' | 'A' | [](a) | f(',','|') | [a|b] | mode(x) | chart-1 | (table)=1
        好物(たぬき,ラーメン,'「旨い」','。') | 123456789012345678901234567890 | -9223372036854775808 | '/*' | '.'";
    for text in texts.lines().flat_map(|line| line.trim().split(" | ")) {
        assert_eq!(Bench::default().echo(text), text);
    }
}

#[test]
fn extensions_are_read_unless_strict() {
    for (text, written) in [
        ("f(a:-b, c;d)", "f((a:-b),(c;d))"),
        ("a = \\+b", "a=(\\+b)"),
        ("table :- x = table ; mod = 2", "(table):-x=(table);(mod)=2"),
        ("9**9**9", "9**(9**9)"),
        ("- = +", "(-)=(+)"),
        ("[1e3, 1_000, 16'ff, 0'']", "[1000.0,1000,255,39]"),
        (r"'\e\s\u00e9\101'", r"'\x1B\ éA'"),
        ("dynamic mod/2, as/1", "dynamic(mod)/2,(as)/1"),
    ] {
        let mut bench = Bench::default();
        assert_eq!(bench.echo(text).replace("dynamic (", "dynamic("), written);
        assert!(bench.read(Reader::new(text).strict()).is_err(), "{text}");
    }
}

#[test]
fn literals() {
    let text =
        "[0'a, 0''', 0'\\n, 0'あ, 0xFF, 0o17, 0b11, \"くる\", `ab`, 'a''b\\\nc', a/**/ ,\u{3000}b % c\r]";
    assert_eq!(Bench::default().echo(text), r"[97,39,10,12354,255,15,3,[く,る],[97,98],'a\'bc',a,b]");
    assert_eq!(read_number(" -12"), Some(Number::Int(-12)));
    assert_eq!(["1 ", "1.", "a", "", "--1", "0x"].map(read_number), [const { None }; 6]);
}

#[test]
fn an_error_has_its_place_and_spares_the_next_clause() {
    for (bad, column, cause) in [
        ("f(a b).", 5, "found `b`"),
        ("f([a).", 5, "found `)`"),
        ("好物(あ，い).", 5, "full-width comma"),
        ("好物(あ)。", 6, "full-width stop"),
        ("f(it's).", 5, "no closing '"),
        ("f('\\q').", 4, "escape"),
        ("a = b = c.", 7, "priority clash"),
        ("f (a).", 3, "no space"),
        ("f(1.0e999).", 3, "too large"),
    ] {
        for line_end in ["\n", "\r\n", "\r"] {
            let text = ["% one", "a.", bad, "b."].join(line_end);
            let (Bench { mut heap, mut atoms, syntax }, mut reader) = (Bench::default(), Reader::new(&text));
            let mut next =
                || reader.read(&mut heap, &mut atoms, &syntax).map(|read| read.map(|read| read.line));
            assert_eq!(next(), Ok(Some(2)));
            let error = next().unwrap_err();
            assert!(
                (error.line, error.column) == (3, column) && error.message.contains(cause),
                "{bad}: {error}"
            );
            assert_eq!([next(), next()], [Ok(Some(4)), Ok(None)], "{bad}");
        }
    }
}

#[test]
fn a_clause_ends_at_a_stop_outside_quotes_and_comments() {
    assert_eq!(clause_end("a('. '). b."), Some(8));
    assert_eq!(["a /* . ", "a % .\n", "X = 0'.", "a.b"].map(clause_end), [None; 4]);
}

#[test]
fn a_line_of_stray_quotes_is_passed_once() {
    let text = format!("a({}\n). b.", "\\' ".repeat(300_000));
    assert_eq!(clause_end(&text), Some(text.len() - 3));
}

#[test]
fn deep_terms_need_no_native_stack() {
    for (open, close) in [("f(", ")"), ("[", "]"), ("{", "}"), ("a^", ""), ("", "+a"), ("\\+ ", "")] {
        let text = [open.repeat(200_000), "(a,b)".into(), close.repeat(200_000)].concat();
        assert!(Bench::default().echo(&text) == text.replace("{(a,b)}", "{a,b}"), "{open}{close}");
    }
}

#[test]
fn endless_texts_are_refused_or_cut_short() {
    let mut bench = Bench::default();
    let hole = bench.heap.var();
    let cycle = bench.heap.list_with_tail([Cell::int(1)], hole);
    bench.heap.cells[hole.address()] = cycle;
    assert!(bench.write(cycle, &WriteOptions::write()).is_err());
    let shallow = WriteOptions { max_depth: Some(4), ..WriteOptions::write() };
    assert_eq!(bench.write(cycle, &shallow).unwrap(), "[1,1,1|...]");
    let shared = (0..100).fold(Cell::NIL, |term, _| bench.heap.compound(atom::PLUS, &[term, term]));
    assert!(bench.write(shared, &WriteOptions { max_bytes: 1 << 16, ..WriteOptions::write() }).is_err());
}

#[derive(Clone, Debug)]
enum Tree {
    Variable(usize),
    Number(Number),
    Node(String, Vec<Tree>),
}

fn trees() -> impl Strategy<Value = Tree> {
    let names =
        r"a - - + \+ \ , | ; :- ^ ** = mod . [] {} ! dynamic mode $ fx fy xf yf xfy yfx A @@ e".split(' ');
    let name = prop_oneof![12 => prop::sample::select(names.collect::<Vec<_>>()).prop_map(String::from), 1 => ".{0,3}"];
    let leaf = prop_oneof![
        1 => (0..2usize).prop_map(Tree::Variable),
        2 => (-1..2i64).prop_map(|i| Tree::Number(Number::Int(i))),
        1 => prop_oneof![any::<i64>().prop_map(Number::Int), any::<f64>().prop_map(Number::Float)].prop_map(Tree::Number),
        3 => (name.clone(), Just(Vec::new())).prop_map(|(name, args)| Tree::Node(name, args)),
    ];
    leaf.prop_recursive(4, 16, 2, move |inner| {
        (name.clone(), prop::collection::vec(inner, 1..3)).prop_map(|(name, args)| Tree::Node(name, args))
    })
}

proptest! {
    #![proptest_config(Config { cases: 20_000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn what_is_written_quoted_reads_back(tree in trees()) {
        let mut bench = Bench::default();
        for name in ["fx", "fy", "xf", "yf", "xfy", "yfx"] {
            bench.syntax.operators.define(200, Specifier::from_name(name).unwrap(), name);
        }
        bench.syntax.operators.define(200, Specifier::Yf, "@@");
        bench.syntax.operators.define(700, Specifier::Xfx, "A");
        let variables = [bench.heap.var(), bench.heap.var()];
        let term = bench.build(&tree, &variables);
        for options in [WriteOptions::writeq(), WriteOptions::canonical()] {
            let text = bench.write(term, &options).unwrap();
            for reader in [Reader::new(&text), Reader::new(&text).strict()] {
                let back = bench.read(reader);
                prop_assert!(back.is_ok_and(|back| bench.heap.store(back) == bench.heap.store(term)), "{}", text);
            }
        }
    }
}
