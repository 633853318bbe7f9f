use encoding_rs::{EUC_JP, ISO_2022_JP, SHIFT_JIS};

use crate::Project;

#[test]
fn every_encoding_and_line_end_gives_the_same_program() {
    let mut project = Project::new("encodings", &[]);
    for line_end in ["\n", "\r\n", "\r"] {
        // In Shift_JIS, 表 and ソ end in the byte of a backslash.
        let text =
            ["% 好物の表", "好物(たぬき,\u{3000}'ソバ表').", "", "好物(きつね，油揚げ)。", "好物(ねこ, 魚)."]
                .join(line_end);
        let marked = format!("\u{feff}{text}");
        let mut files: Vec<Vec<u8>> =
            [SHIFT_JIS, EUC_JP, ISO_2022_JP].map(|codec| codec.encode(&text).0.into()).into();
        for text in [&text, &marked] {
            files.push(text.as_bytes().into());
            files.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
            files.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
        }
        for bytes in files {
            project.write("main.pl", bytes);
            project.consult("main.pl", &[("main.pl:4:7", "full-width comma")]);
            assert_eq!(project.all("好物(_, X)"), "[ソバ表,魚]");
        }
    }
}

#[test]
fn a_western_code_page_is_declared_or_kept_to_comments() {
    let mut project = Project::new("latin", &[]);
    project.write("main.pl", b":- encoding(iso_latin_1).\np(caf\xe9).");
    project.consult("main.pl", &[]);
    assert_eq!(project.all("p(X)"), "[café]");
    project.write("main.pl", b"p(1).\n% by Ren\xe9 \n");
    project.consult("main.pl", &[("main.pl:2:9", "warning")]);
    assert_eq!(project.all("p(X)"), "[1]");
    project.write("main.pl", b"p(2).\np('caf\xe9 au lait').");
    project.consult("main.pl", &[("main.pl:2:7", "error: the bytes at offset 12")]);
    assert_eq!(project.all("p(X)"), "[1]");
}
