//! Classes of characters. The standard leaves those outside ASCII to us.

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(super) enum Class {
    Layout,
    /// Starts an atom: any letter that is not a capital, so all kana and kanji.
    Small,
    /// Starts a variable.
    Capital,
    Digit,
    Symbol,
    /// Punctuation and quotes, each with a rule of its own.
    Solo,
    /// Allowed only in quotes and comments.
    Other,
}

const ASCII: [Class; 128] = {
    let mut table = [Class::Other; 128];
    let mut byte = 0u8;
    while byte < 128 {
        table[byte as usize] = match byte {
            // Ctrl-Z ends the text files of old systems.
            b' ' | b'\t'..=b'\r' | 0x1a => Class::Layout,
            b'a'..=b'z' => Class::Small,
            b'A'..=b'Z' | b'_' => Class::Capital,
            b'0'..=b'9' => Class::Digit,
            b'#'
            | b'$'
            | b'&'
            | b'*'
            | b'+'
            | b'-'
            | b'.'
            | b'/'
            | b':'
            | b'<'..=b'@'
            | b'\\'
            | b'^'
            | b'~' => Class::Symbol,
            b'!'..=b'~' => Class::Solo,
            _ => Class::Other,
        };
        byte += 1;
    }
    table
};

#[inline]
pub(super) fn class(c: char) -> Class {
    ASCII.get(c as usize).copied().unwrap_or_else(|| wide_class(c))
}

fn wide_class(c: char) -> Class {
    if unicode_ident::is_xid_start(c) {
        if c.is_uppercase() { Class::Capital } else { Class::Small }
    } else if c.is_whitespace() || c == '\u{feff}' {
        Class::Layout
    } else if is_invisible(c)
        || unicode_ident::is_xid_continue(c)
        || matches!(c, '‘'..='‟' | '\u{3001}'..='\u{303f}' | '\u{ff00}'..='\u{ff65}' | '\u{fffd}')
    {
        Class::Other
    } else {
        Class::Symbol
    }
}

/// Whether a character can continue a name or a variable.
#[inline]
pub(super) fn is_alphanumeric(c: char) -> bool {
    if c.is_ascii() { c.is_ascii_alphanumeric() || c == '_' } else { unicode_ident::is_xid_continue(c) }
}

#[inline]
pub(super) fn is_symbol(c: char) -> bool {
    class(c) == Class::Symbol
}

pub(super) fn is_invisible(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2060}'..='\u{206f}' | '\u{feff}')
}

/// The ASCII character that a Japanese keyboard's full-width one stands for.
pub(super) fn half_width(c: char) -> Option<char> {
    match c {
        '\u{ff01}'..='\u{ff5e}' => char::from_u32(c as u32 - 0xfee0),
        '、' | '､' => Some(','),
        '。' | '｡' => Some('.'),
        '‘' | '’' => Some('\''),
        '“' | '”' => Some('"'),
        _ => None,
    }
}

/// Why a character of class `Other` cannot stand where it does.
pub(super) fn complaint(c: char) -> String {
    let code = c as u32;
    match (c, half_width(c)) {
        (_, Some(ascii)) => {
            let name = match ascii {
                ',' => "comma",
                '.' => "stop",
                '(' | ')' | '[' | ']' | '{' | '}' => "bracket",
                '\'' | '"' => "or curly quote",
                '0'..='9' => "digit",
                _ => "character",
            };
            format!("full-width {name} `{c}` (U+{code:04X}): write the ASCII `{ascii}`, or quote the text")
        }
        ('\u{3008}'..='\u{3011}' | '\u{3014}'..='\u{301b}' | '｢' | '｣', _) => {
            format!("full-width bracket `{c}` (U+{code:04X}): write an ASCII bracket, or quote the text")
        }
        _ if is_invisible(c) => format!("invisible character U+{code:04X} outside quotes"),
        _ => format!("the character `{c}` (U+{code:04X}) must be quoted"),
    }
}
