//! Bytes to text: the encodings that Japanese files come in, named or recognised.

mod detect;
#[cfg(feature = "ja")]
mod lines;

use std::fmt;
use std::str::FromStr;

use encoding_rs::DecoderResult;

pub(crate) use detect::is_plain;

#[cfg(feature = "ja")]
pub use lines::{LineReader, ReadError};

/// A character encoding.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Encoding {
    /// UTF-8, with or without a byte-order mark.
    Utf8,
    /// UTF-16 in the byte order that its mark or its content shows.
    Utf16,
    /// Little-endian UTF-16.
    Utf16Le,
    /// Big-endian UTF-16.
    Utf16Be,
    /// Shift_JIS, with the extensions of Windows code page 932.
    ShiftJis,
    /// EUC-JP.
    EucJp,
    /// ISO-2022-JP.
    Iso2022Jp,
}

impl Encoding {
    pub(crate) fn codec(self) -> &'static encoding_rs::Encoding {
        match self {
            Self::Utf8 => encoding_rs::UTF_8,
            Self::Utf16 | Self::Utf16Le => encoding_rs::UTF_16LE,
            Self::Utf16Be => encoding_rs::UTF_16BE,
            Self::ShiftJis => encoding_rs::SHIFT_JIS,
            Self::EucJp => encoding_rs::EUC_JP,
            Self::Iso2022Jp => encoding_rs::ISO_2022_JP,
        }
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *self == Self::Utf16 { "UTF-16" } else { self.codec().name() })
    }
}

impl FromStr for Encoding {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        match name.to_ascii_lowercase().replace(['-', '_'], "").as_str() {
            "utf8" | "utf8sig" | "ascii" | "usascii" => Ok(Self::Utf8),
            "utf16" => Ok(Self::Utf16),
            "utf16le" => Ok(Self::Utf16Le),
            "utf16be" => Ok(Self::Utf16Be),
            "shiftjis" | "sjis" | "cp932" | "ms932" | "windows31j" => Ok(Self::ShiftJis),
            "eucjp" | "euc" | "ujis" => Ok(Self::EucJp),
            "iso2022jp" | "jis" => Ok(Self::Iso2022Jp),
            _ => Err(format!(
                "unknown encoding `{name}`: use utf-8, utf-16, utf-16le, utf-16be, shift_jis, euc-jp or iso-2022-jp"
            )),
        }
    }
}

/// Bytes that are not text, and where they are.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DecodeError {
    /// The line, from 1.
    pub line: u64,
    /// The bytes before the fault, counted from the start of the input.
    pub offset: u64,
    /// The encoding that was named, or that the rest of the input is in.
    pub encoding: Option<Encoding>,
}

impl DecodeError {
    /// The fault without its line, for a message that starts with the place.
    pub fn cause(&self) -> String {
        match self.encoding {
            Some(encoding) => format!("the bytes at offset {} are not valid {encoding}", self.offset),
            None => format!(
                "the bytes at offset {} fit none of UTF-8, UTF-16, Shift_JIS, EUC-JP and ISO-2022-JP",
                self.offset
            ),
        }
    }
}

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.cause())
    }
}

impl std::error::Error for DecodeError {}

/// Decodes a whole file, dropping any byte-order mark. Without an encoding, it is recognised.
pub fn decode(bytes: &[u8], encoding: Option<Encoding>) -> Result<String, DecodeError> {
    let mut text = String::new();
    let fault = match Decoder::choose(bytes, true, encoding) {
        Ok(mut decoder) => match decoder.push(bytes, true, &mut text) {
            Ok(()) => return Ok(text),
            Err(offset) => (count_lines(text.as_bytes()), offset, Some(decoder.encoding)),
        },
        Err(offset) => (count_lines(&bytes[..offset]), offset as u64, None),
    };
    Err(DecodeError { line: fault.0 + 1, offset: fault.1, encoding: fault.2 })
}

fn count_lines(bytes: &[u8]) -> u64 {
    bytes.iter().filter(|&&byte| byte == b'\n').count() as u64
}

/// A strict decoder that knows how far it has read.
pub(crate) struct Decoder {
    pub encoding: Encoding,
    inner: encoding_rs::Decoder,
    offset: u64,
}

impl Decoder {
    /// The decoder for input that starts with `sample`, or the offset of bytes that fit no encoding.
    pub fn choose(sample: &[u8], last: bool, named: Option<Encoding>) -> Result<Self, usize> {
        let encoding = match named {
            Some(Encoding::Utf16) => detect::byte_order(sample, last),
            Some(encoding) => encoding,
            None => detect::encoding(sample, last)?,
        };
        Ok(Self { encoding, inner: encoding.codec().new_decoder_with_bom_removal(), offset: 0 })
    }

    /// Appends the text up to the first malformed sequence, whose offset is the error.
    pub fn push(&mut self, bytes: &[u8], last: bool, text: &mut String) -> Result<(), u64> {
        text.reserve(self.inner.max_utf8_buffer_length_without_replacement(bytes.len()).unwrap_or(0));
        let (result, read) = self.inner.decode_to_string_without_replacement(bytes, text, last);
        self.offset += read as u64;
        match result {
            DecoderResult::InputEmpty => Ok(()),
            DecoderResult::OutputFull => Err(self.offset),
            DecoderResult::Malformed(length, after) => {
                Err(self.offset.saturating_sub(u64::from(length) + u64::from(after)))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{DecodeError, Encoding, decode};

    pub(super) fn encode(text: &str, encoding: Encoding) -> Vec<u8> {
        match encoding {
            Encoding::Utf16Le => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Encoding::Utf16Be => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            _ => encoding.codec().encode(text).0.into_owned(),
        }
    }

    pub(super) const ALL: [Encoding; 6] = [
        Encoding::Utf8,
        Encoding::Utf16Le,
        Encoding::Utf16Be,
        Encoding::ShiftJis,
        Encoding::EucJp,
        Encoding::Iso2022Jp,
    ];

    #[test]
    fn every_encoding_is_recognised_from_a_short_line() {
        let texts = [
            "窓を開ける。",
            "雨だ\n",
            "東京都\n",
            "likes(太郎, X).\r\n",
            "ラーメン\n",
            "a :- b.\n",
            "猫が鳴く",
        ];
        for text in texts {
            for encoding in ALL {
                assert_eq!(decode(&encode(text, encoding), None).as_deref(), Ok(text), "{encoding}");
            }
        }
    }

    #[test]
    fn half_width_kana_is_not_taken_for_kanji() {
        for text in ["ﾍﾞﾗﾝﾀﾞでﾋﾟｰﾏﾝを育てる。\n", "ｺﾝﾆﾁﾊ ｾｶｲ\n"] {
            for encoding in [Encoding::ShiftJis, Encoding::EucJp] {
                assert_eq!(decode(&encode(text, encoding), None).as_deref(), Ok(text), "{encoding}");
            }
        }
    }

    #[test]
    fn a_byte_order_mark_is_dropped() {
        for encoding in [Encoding::Utf8, Encoding::Utf16Le, Encoding::Utf16Be] {
            let bytes = encode("\u{feff}雨", encoding);
            assert_eq!(decode(&bytes, None).as_deref(), Ok("雨"));
            assert_eq!(decode(&bytes, Some(encoding)).as_deref(), Ok("雨"));
        }
        assert_eq!(decode(b"\xfe\xff\x96\xe8", Some(Encoding::Utf16)).as_deref(), Ok("雨"));
    }

    #[test]
    fn control_characters_do_not_change_the_encoding() {
        for text in ["\x1b[1mbold\x1b[0m\n", "a\0b and more\n", "雨\0だ\n", "\x0c\n", "\x01"] {
            assert_eq!(decode(text.as_bytes(), None).as_deref(), Ok(text));
        }
    }

    #[test]
    fn damaged_text_is_an_error_in_its_own_encoding() {
        let bytes = ["雨が降る。\n風が".as_bytes(), b"\xff", "吹く。\n".as_bytes()].concat();
        let error = DecodeError { line: 2, offset: 22, encoding: Some(Encoding::Utf8) };
        assert_eq!(decode(&bytes, None), Err(error));
    }

    #[test]
    fn other_encodings_are_refused() {
        let korean = encoding_rs::EUC_KR.encode(&"오늘은 날씨가 좋습니다. ".repeat(9)).0.into_owned();
        let samples: [&[u8]; 6] = [
            b"caf\xe9 au lait\n",
            b"r\xe9sum\xe9s\n",
            b"\xc9cole\n",
            b"a \xff and on",
            b"\xff\xfe\0\0a\0\0\0",
            &korean,
        ];
        for bytes in samples {
            assert!(decode(bytes, None).is_err(), "{bytes:?}");
        }
    }
}
