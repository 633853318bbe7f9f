//! Recognises an encoding by reading the bytes in each and keeping the likeliest text.
//!
//! A general detector weighs dozens of legacy encodings and leaves out UTF-16. Choosing among six
//! needs only a rough cost in bits for each kind of character, and is right on a line of three words.

use super::Encoding;

/// How much is weighed, from the first byte that is not plain ASCII.
const SAMPLE_BYTES: usize = 4096;
const MALFORMED_BITS: u32 = 48;
/// Text whose other characters cost more than this on average is not Japanese.
const PLAUSIBLE_BITS: u32 = 15;
/// This many kanji without one kana are Chinese or Korean bytes that happen to be valid.
const KANJI_WITHOUT_KANA: u32 = 60;

/// Whether the byte is ordinary ASCII text, which reads the same in every encoding but UTF-16.
pub(crate) fn is_plain(byte: u8) -> bool {
    matches!(byte, b' '..=b'~' | b'\t' | b'\n' | b'\r')
}

/// The encoding of input that starts with `bytes`, or the offset of bytes that fit none.
pub(super) fn encoding(bytes: &[u8], last: bool) -> Result<Encoding, usize> {
    match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => return Err(0), // UTF-32
        [0xef, 0xbb, 0xbf, ..] => return Ok(Encoding::Utf8),
        [0xff, 0xfe, ..] => return Ok(Encoding::Utf16Le),
        [0xfe, 0xff, ..] => return Ok(Encoding::Utf16Be),
        _ => {}
    }
    let Some(first) = bytes.iter().position(|&byte| !is_plain(byte)) else { return Ok(Encoding::Utf8) };
    // Some ASCII before the first odd byte counts against UTF-16.
    let start = first.saturating_sub(64) & !1;
    let end = bytes.len().min(first + SAMPLE_BYTES);
    let (sample, last) = (&bytes[start..end], last && end == bytes.len());

    let utf8 = Reading::of(sample, last, Encoding::Utf8);
    if utf8.malformed == 0 && sample.iter().all(|&byte| byte >= 0x80 || is_plain(byte)) {
        return Ok(Encoding::Utf8);
    }
    let others =
        [Encoding::Iso2022Jp, Encoding::ShiftJis, Encoding::EucJp, Encoding::Utf16Le, Encoding::Utf16Be]
            .map(|encoding| Reading::of(sample, last, encoding));
    // Pairs of ASCII letters are often kanji in UTF-16, so that needs a kana, or a zero byte as in a line end.
    let is_attested = |reading: &&Reading| {
        !matches!(reading.encoding, Encoding::Utf16Le | Encoding::Utf16Be)
            || reading.kana > 0
            || sample.contains(&0)
    };
    let plausible = others.iter().filter(|reading| reading.is_plausible()).filter(is_attested);
    let best = plausible.min_by_key(|reading| reading.bits);
    match best {
        Some(best) if best.bits < utf8.bits => Ok(best.encoding),
        _ if utf8.malformed == 0 || utf8.wide > utf8.malformed => Ok(Encoding::Utf8),
        _ => Err(start + std::str::from_utf8(sample).err().map_or(0, |error| error.valid_up_to())),
    }
}

/// The byte order of input known to be UTF-16.
pub(super) fn byte_order(bytes: &[u8], last: bool) -> Encoding {
    let sample = &bytes[..bytes.len().min(SAMPLE_BYTES)];
    let bits = |encoding| Reading::of(sample, last && sample.len() == bytes.len(), encoding).bits;
    let big = match bytes {
        [0xfe, 0xff, ..] => true,
        [0xff, 0xfe, ..] => false,
        _ => bits(Encoding::Utf16Be) < bits(Encoding::Utf16Le),
    };
    if big { Encoding::Utf16Be } else { Encoding::Utf16Le }
}

/// A sample read in one encoding.
struct Reading {
    encoding: Encoding,
    bits: u32,
    malformed: u32,
    /// The characters that are not plain ASCII, and their share of `bits`.
    wide: u32,
    wide_bits: u32,
    kana: u32,
}

impl Reading {
    fn of(sample: &[u8], last: bool, encoding: Encoding) -> Self {
        let mut decoder = encoding.codec().new_decoder_without_bom_handling();
        let mut text = String::with_capacity(decoder.max_utf8_buffer_length(sample.len()).unwrap_or(0));
        let _ = decoder.decode_to_string(sample, &mut text, last);

        let mut reading = Self { encoding, bits: 0, malformed: 0, wide: 0, wide_bits: 0, kana: 0 };
        let mut chars = text.chars().peekable();
        let mut after_letter = false;
        while let Some(c) = chars.next() {
            let in_latin_word = after_letter || chars.peek().is_some_and(char::is_ascii_lowercase);
            let bits = bits(c, in_latin_word);
            reading.bits += bits;
            if c == char::REPLACEMENT_CHARACTER {
                reading.malformed += 1;
            } else if !u8::try_from(c).is_ok_and(is_plain) {
                reading.wide += 1;
                reading.wide_bits += bits;
                reading.kana += u32::from(matches!(c, 'ぁ'..='ヿ' | 'ﾞ' | 'ﾟ'));
            }
            after_letter = c.is_ascii_lowercase();
        }
        reading
    }

    fn is_plausible(&self) -> bool {
        self.wide_bits <= self.wide * PLAUSIBLE_BITS
            && self.malformed * 4 <= self.wide
            && (self.kana > 0 || self.wide < KANJI_WITHOUT_KANA)
    }
}

/// Roughly -log2 of the character's frequency in Japanese text.
fn bits(c: char, in_latin_word: bool) -> u32 {
    match c {
        '\n' | '。' | '、' => 4,
        ' '..='~' | '\t' | '\r' => 6,
        'ぁ'..='ん' => 7,
        'ァ'..='ー' | '\u{3000}'..='〕' => 8,
        '！'..='～' => 9,
        // An accented letter of Latin-1 reads as one of these in Shift_JIS.
        '｡'..='ﾟ' if in_latin_word => 20,
        '｡'..='ﾟ' => 10,
        '一'..='鿿' if is_common_kanji(c) => 12 + u32::from(in_latin_word) * 3,
        char::REPLACEMENT_CHARACTER => MALFORMED_BITS,
        '\0'..='\u{9f}' | '\u{e000}'..='\u{f8ff}' => 26,
        _ => 20,
    }
}

/// Whether the kanji is in level 1 of JIS X 0208, which is rows 16 to 47.
fn is_common_kanji(c: char) -> bool {
    matches!(*encoding_rs::EUC_JP.encode(c.encode_utf8(&mut [0; 4])).0, [0xb0..=0xcf, _])
}
