use kakari::ja::Model;

use crate::Folder;

/// `kakari train` on `tiny.knp`, five times over. Every later kakari must read it.
const VERSION_1: &[u8] = include_bytes!("v1.model.gz");
const HEADER: usize = 32;

fn version_1() -> Vec<u8> {
    let mut bytes = Vec::new();
    std::io::copy(&mut flate2::read::GzDecoder::new(VERSION_1), &mut bytes).unwrap();
    bytes
}

#[test]
fn a_model_of_version_1_still_parses() {
    let folder = Folder::new("version1");
    folder.write("m", version_1());
    folder.expect("eval tiny.knp --model m", 0, &["labelled 100.00", "labelled F1 100.00"]);
}

#[test]
fn a_file_that_is_no_sound_model_is_refused_by_name() {
    let (folder, sound) = (Folder::new("unsound"), version_1());
    let with_byte = |at: usize, byte: u8| [&sound[..at], &[byte], &sound[at + 1..]].concat();
    for (bytes, cause) in [
        (Vec::new(), "empty"),
        (b"hello".to_vec(), "not a kakari model"),
        (VERSION_1.to_vec(), "gzipped"),
        (sound[..9].to_vec(), "truncated"),
        (sound[..22].to_vec(), "truncated"),
        (sound[..sound.len() - 1].to_vec(), "truncated"),
        ([&sound[..], b"\n"].concat(), "checksum"),
        (with_byte(16, 2), "needs a newer kakari"),
        (with_byte(999, !sound[999]), "checksum"),
    ] {
        folder.write("odd.model", bytes);
        folder.expect("eval tiny.knp --model odd.model", 2, &["odd.model: ", cause]);
    }
}

#[test]
fn damage_that_the_checksum_misses_causes_no_panic() {
    let (folder, sound) = (Folder::new("damaged"), version_1());
    let start = HEADER + 8 + usize::from_le_bytes(*sound[HEADER..].first_chunk().unwrap());
    let mut refused = 0;
    // Densely through the templates and rules, and then through the weights.
    for at in (start..start + 6000).step_by(61).chain((start..sound.len()).step_by(1999)) {
        let mut bytes = sound.clone();
        bytes[at] ^= 0x80;
        let checksum = crc32fast::hash(&bytes[HEADER..]);
        bytes[HEADER - 4..HEADER].copy_from_slice(&checksum.to_le_bytes());
        folder.write("m", bytes);
        match Model::open(folder.0.join("m")) {
            Ok(model) => assert_eq!(kakari::ja::Parser::with_model(model).parse("猫が魚を食べる。").len(), 1),
            Err(_) => refused += 1,
        }
    }
    assert!(refused > 10);
}
