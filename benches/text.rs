//! The stages of `kakari parse`, per sentence. `benches/against_mecab.py` times the whole command.

use std::hint::black_box;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use kakari::ja::{Format, Input, Parser, Passages, Record, Sentence, Tree};

const TEXT: &str = "\
私も彼が机を買った店に売った。駅前の小さなホテルは、朝食付きで一泊7,500円だそうだ。
祖母は「もう遅いから、早く寝なさい。」と言って、台所の電気を消した。
ベイズ推定とは、観測されたデータから未知のパラメーターの確率分布を求める統計学の手法である。
2024年4月に開業した新しい路線は、県庁所在地と海沿いの工業地帯を約40分で結んでいる。
ご不明な点がございましたら、お気軽にお問い合わせください。
";

fn stages(criterion: &mut Criterion) {
    criterion.bench_function("text/load the model", |bench| bench.iter(Parser::new));

    let mut parser = Parser::new();
    let parses = parser.parse(TEXT);
    let (mut sentence, mut tree, mut out) = (Sentence::default(), Tree::default(), String::new());
    let mut group = criterion.benchmark_group("text");
    group.throughput(Throughput::Elements(parses.len() as u64));
    group.bench_function("decode and split", |bench| {
        bench.iter(|| Passages::new(black_box(TEXT.as_bytes()), Input::Text, None).count());
    });
    group.bench_function("morphemes and bunsetsu", |bench| {
        bench.iter(|| parses.iter().for_each(|(given, _)| parser.analyse(given.text(), &mut sentence)));
    });
    group.bench_function("best tree", |bench| {
        bench.iter(|| parses.iter().for_each(|(given, _)| parser.best_tree(given, &mut tree)));
    });
    for format in [Format::Cabocha, Format::Json, Format::Knp, Format::Conllu] {
        group.bench_function(format!("write {format:?}"), |bench| {
            bench.iter(|| {
                out.clear();
                parses.iter().for_each(|(given, tree)| Record::new(given, tree).write(format, &mut out));
            });
        });
    }
    group.finish();
}

criterion_group!(benches, stages);
criterion_main!(benches);
