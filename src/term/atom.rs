//! Atoms, and constants for those that the engine itself names.

/// An interned name. It means something only beside the [`super::Atoms`] that made it.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Debug)]
pub(crate) struct Atom(pub(super) u32);

/// The first atoms are the ASCII characters, each at its own code.
pub(super) const ASCII_ATOMS: u32 = 128;

impl Atom {
    pub(crate) const fn ascii(byte: u8) -> Atom {
        assert!(byte.is_ascii());
        Atom(byte as u32)
    }
}

pub(crate) const BAR: Atom = Atom::ascii(b'|');
pub(crate) const CARET: Atom = Atom::ascii(b'^');
pub(crate) const COLON: Atom = Atom::ascii(b':');
pub(crate) const COMMA: Atom = Atom::ascii(b',');
pub(crate) const CUT: Atom = Atom::ascii(b'!');
pub(crate) const DOLLAR: Atom = Atom::ascii(b'$');
pub(crate) const DOT: Atom = Atom::ascii(b'.');
pub(crate) const EQUALS: Atom = Atom::ascii(b'=');
pub(crate) const GREATER: Atom = Atom::ascii(b'>');
pub(crate) const LESS: Atom = Atom::ascii(b'<');
pub(crate) const MINUS: Atom = Atom::ascii(b'-');
pub(crate) const PLUS: Atom = Atom::ascii(b'+');
pub(crate) const SEMICOLON: Atom = Atom::ascii(b';');
pub(crate) const SLASH: Atom = Atom::ascii(b'/');
pub(crate) const STAR: Atom = Atom::ascii(b'*');

macro_rules! known_atoms {
    ($($name:ident $text:literal)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Known { $($name),* }
        $(pub(crate) const $name: Atom = Atom(ASCII_ATOMS + Known::$name as u32);)*
        pub(super) const KNOWN: &[&str] = &[$($text),*];
    };
}

known_atoms! {
    NIL "[]" CURLY "{}" NECK ":-" QUERY "?-" DCG_ARROW "-->" ARROW "->" SOFT_ARROW "*->" NOT "\\+"
    TRUE "true" FALSE "false" FAIL "fail" CALL "call" ONCE "once" FORALL "forall" PHRASE "phrase"
    USER "user" SYSTEM "system" ERROR "error" CONTEXT "context" VAR_FUNCTOR "$VAR"
    FLOAT_BOX "$float" BIG_BOX "$big"
    IS "is" ARITH_EQUAL "=:=" ARITH_UNEQUAL "=\\=" LESS_EQUAL "=<" GREATER_EQUAL ">="
    IDENTICAL "==" NOT_IDENTICAL "\\==" NOT_UNIFIABLE "\\="
    BEFORE "@<" AFTER "@>" NOT_AFTER "@=<" NOT_BEFORE "@>=" ARG "arg"
    CLASS "class" SURFACE "surface" SPAN "span" PARTS "parts" FEATURE "feature"
    VAR "var" NONVAR "nonvar" ATOM "atom" ATOMIC "atomic" NUMBER "number" INTEGER "integer"
    FLOAT "float" COMPOUND "compound" CALLABLE "callable"
    INT_DIVIDE "//" MOD "mod" MIN "min" MAX "max"
    SHIFT_RIGHT ">>"
    INF "inf" CHART "chart"
}
