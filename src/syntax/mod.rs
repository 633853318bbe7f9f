//! The text of terms: tokens, operators, the reader and the writer (ISO/IEC 13211-1, 6 and 7.10.5).
//!
//! Neither the reader nor the writer recurses. docs/loading.md lists what they accept beyond the standard.

mod chars;
mod error;
mod layout;
mod lexer;
mod literals;
mod operators;
mod parser;
mod quote;
mod reader;
#[cfg(test)]
mod tests;
mod writer;

pub(crate) use error::{Position, SyntaxError};
pub(crate) use layout::{final_stop, name_variables, variable_letter, write_clause};
pub(crate) use lexer::{Lexer, Token, clause_end, is_only_in_comments};
pub(crate) use operators::{Fixity, Operator, Operators, Specifier};
pub(crate) use quote::{write_atom, write_float};
pub(crate) use reader::{DoubleQuotes, ReadTerm, Reader, Syntax, read_number, read_term_text};
pub(crate) use writer::{WriteOptions, write_term};
