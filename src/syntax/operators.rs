//! The operator table.

use std::sync::Arc;

use hashbrown::HashMap;

use crate::term::{Atom, Atoms};

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Fixity {
    Prefix,
    Infix,
    Postfix,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Specifier {
    Fx,
    Fy,
    Xfx,
    Xfy,
    Yfx,
    Xf,
    Yf,
}

use Specifier::{Fx, Fy, Xf, Xfx, Xfy, Yf, Yfx};

impl Specifier {
    pub(crate) fn from_name(name: &str) -> Option<Specifier> {
        [Fx, Fy, Xfx, Xfy, Yfx, Xf, Yf].into_iter().find(|specifier| specifier.name() == name)
    }

    pub(crate) fn name(self) -> &'static str {
        ["fx", "fy", "xfx", "xfy", "yfx", "xf", "yf"][self as usize]
    }

    pub(crate) fn fixity(self) -> Fixity {
        match self {
            Fx | Fy => Fixity::Prefix,
            Xfx | Xfy | Yfx => Fixity::Infix,
            Xf | Yf => Fixity::Postfix,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) struct Operator {
    pub(crate) priority: u16,
    pub(crate) specifier: Specifier,
    /// An everyday word that only we make an operator. So that programs which use it as data behave
    /// as elsewhere, it is an atom before an infix operator, and is never written as an operator.
    pub(super) quiet: bool,
}

impl Operator {
    /// The highest priority of a left operand.
    pub(crate) fn left(self) -> u16 {
        self.priority - u16::from(!matches!(self.specifier, Yfx | Yf))
    }

    /// The highest priority of a right operand.
    pub(crate) fn right(self) -> u16 {
        self.priority - u16::from(!matches!(self.specifier, Xfy | Fy))
    }
}

/// What a name is as a prefix, an infix and a postfix operator.
pub(super) type Roles = [Option<Operator>; 3];

pub(super) const DECLARATION_PRIORITY: u16 = 1150;
const QUIET: [&str; 2] = ["chart", "mode"];

const STANDARD: &[(u16, Specifier, &str)] = &[
    (1200, Xfx, ":- -->"),
    (1200, Fx, ":- ?-"),
    (DECLARATION_PRIORITY, Fx, "dynamic discontiguous initialization meta_predicate module_transparent"),
    (DECLARATION_PRIORITY, Fx, "multifile public mode table chart"),
    (1105, Xfy, "|"),
    (1100, Xfy, ";"),
    (1050, Xfy, "-> *->"),
    (1000, Xfy, ","),
    (900, Fy, "\\+"),
    (800, Xfx, "$"),
    (700, Xfx, "= \\= == \\== @< @> @=< @>= =.. is =:= =\\= < > =< >= =@= \\=@= as"),
    (600, Xfy, ":"),
    (500, Yfx, "+ - /\\ \\/"),
    (400, Yfx, "* / // mod rem div xor << >>"),
    (200, Xfx, "**"),
    (200, Xfy, "^ ::"),
    (200, Fy, "- + \\"),
];

/// Keyed by text, so that it needs no atom table to start from. Clones share it until one writes.
#[derive(Clone)]
pub(crate) struct Operators(Arc<HashMap<Box<str>, Roles>>);

impl Default for Operators {
    fn default() -> Operators {
        let mut table: HashMap<Box<str>, Roles> = HashMap::with_capacity(96);
        for &(priority, specifier, names) in STANDARD {
            for name in names.split(' ') {
                table.entry(name.into()).or_default()[specifier.fixity() as usize] =
                    Some(Operator { priority, specifier, quiet: QUIET.contains(&name) });
            }
        }
        Operators(Arc::new(table))
    }
}

impl Operators {
    /// Defines an operator, or removes it if the priority is 0. The caller checks that this is allowed.
    pub(crate) fn define(&mut self, priority: u16, specifier: Specifier, name: &str) {
        Arc::make_mut(&mut self.0).entry(name.into()).or_default()[specifier.fixity() as usize] =
            (priority > 0).then_some(Operator { priority, specifier, quiet: false });
    }

    #[inline]
    pub(super) fn roles(&self, name: &str) -> Roles {
        self.0.get(name).copied().unwrap_or_default()
    }

    pub(crate) fn get(&self, atoms: &Atoms, name: Atom, fixity: Fixity) -> Option<Operator> {
        self.roles(atoms.text(name))[fixity as usize]
    }

    /// Every operator, by falling priority and then by name.
    pub(crate) fn all(&self) -> Vec<(&str, Operator)> {
        let mut all: Vec<(&str, Operator)> =
            self.0.iter().flat_map(|(name, roles)| roles.iter().flatten().map(|&op| (&**name, op))).collect();
        all.sort_by_key(|&(name, op)| (std::cmp::Reverse(op.priority), name, op.specifier as u8));
        all
    }
}
