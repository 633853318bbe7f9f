//! The parser's short cuts against the long way round, on seeded jumbles of bunsetsu.

use super::marginals::Marginals;
use super::pair::Pairs;
use super::profile::{Profile, mix};
use super::spec::Objective;
use super::worker::MAX_BLOCK;
use super::{Strategy, Worker, trees};
use crate::ja::{Label, Model, Parser, Sentence, Tree};

/// Nonsense has far more conflicts between its best arcs than real sentences do.
fn jumble(parser: &mut Parser, seed: u32, phrases: u32) -> Sentence {
    const PHRASES: [&str; 14] = [
        "彼が",
        "猫が",
        "私は、",
        "本を",
        "机を",
        "駅に",
        "赤い",
        "母の",
        "買った",
        "走って、",
        "犬と",
        "とても",
        "「店で",
        "見た」と",
    ];
    let text: String =
        (0..phrases).map(|index| PHRASES[mix(mix(7, seed), index) as usize % PHRASES.len()]).collect();
    let mut sentence = Sentence::default();
    parser.analyse(&(text + "売った。"), &mut sentence);
    sentence
}

fn assert_well_formed(tree: &Tree, length: usize) {
    assert_eq!(tree.links.len(), length);
    let mut filled = std::collections::HashSet::new();
    for (dependent, link) in tree.links[..length - 1].iter().enumerate() {
        let head = link.head.unwrap();
        assert!(dependent < head && head < length && (0.0..=1.0).contains(&link.prob));
        assert!(tree.links[dependent + 1..head].iter().all(|inner| inner.head <= Some(head)));
        match link.label {
            Label::Case(case) => assert!(filled.insert((head, case))),
            Label::Gap(case) => assert!(filled.insert((dependent, case))),
            _ => {}
        }
    }
}

#[test]
fn the_best_tree_is_that_of_the_whole_graph() {
    let (model, mut parser) = (Model::embedded().dependency, Parser::new());
    let (mut worker, mut tree, mut conflicts) = (Worker::default(), Tree::default(), 0);
    for seed in 0..300 {
        let sentence = jumble(&mut parser, seed, seed % 14);
        let (length, graph) = (sentence.chunks.len(), worker.graph(&model, &sentence));
        for strategy in [Strategy::Beam(2), Strategy::Exact] {
            worker.best(&model, &sentence, strategy, &mut tree);
            assert_well_formed(&tree, length);
            let expected = trees(length, graph.clone(), strategy).next().unwrap();
            assert!((tree.score - expected.score).abs() < 1e-9, "{}", sentence.text());
            assert_eq!(tree.optimal, strategy == Strategy::Exact);
        }
        let weights =
            |dependent| graph.iter().filter(move |arc| arc.dependent == dependent).map(|arc| arc.weight);
        let ceiling: f64 = (0..length - 1).map(|dependent| weights(dependent).fold(f64::MIN, f64::max)).sum();
        conflicts += usize::from(tree.score < ceiling - 1e-9);
        assert!(
            (0..length - 1)
                .all(|dependent| (weights(dependent).map(f64::exp).sum::<f64>() - 1.0).abs() < 1e-3)
        );
    }
    assert!(conflicts > 30, "only {conflicts} sentences needed a search");
}

#[test]
fn a_sentence_of_many_blocks_is_one_tree() {
    let (model, mut parser) = (Model::embedded().dependency, Parser::new());
    let (mut worker, mut tree) = (Worker::default(), Tree::default());
    for phrases in [MAX_BLOCK - 1, MAX_BLOCK, MAX_BLOCK + 1, 5 * MAX_BLOCK] {
        let sentence = jumble(&mut parser, 1, phrases as u32);
        worker.best(&model, &sentence, Strategy::Exact, &mut tree);
        assert_well_formed(&tree, sentence.chunks.len());
    }
}

#[test]
fn a_graph_left_without_a_tree_still_gives_one() {
    let (model, sentence) = (Model::embedded().dependency, jumble(&mut Parser::new(), 2, 5));
    let (length, graph) = (sentence.chunks.len(), Worker::default().graph(&model, &sentence));
    let without_root = graph.iter().filter(|arc| arc.head + 1 < length).copied().collect();
    let without_second = graph.iter().filter(|arc| arc.dependent != 1).copied().collect();
    for (arcs, put_back) in [(Vec::new(), length - 1), (without_root, 1), (without_second, 1)] {
        let found: Vec<Tree> = trees(length, arcs, Strategy::Exact).collect();
        assert_eq!(found.len(), 1);
        assert_well_formed(&found[0], length);
        assert_eq!(found[0].links.iter().filter(|link| link.prob == 0.0).count(), put_back);
    }
}

#[test]
fn marginals_sum_over_every_tree_without_crossings() {
    let sentence = jumble(&mut Parser::new(), 3, 1);
    for seed in 0..40 {
        let length = 2 + seed as usize % 6;
        let mut pairs = Pairs::default();
        let allows = |dependent, head| {
            head == dependent + 1 || !mix(seed, (dependent * 9 + head) as u32).is_multiple_of(4)
        };
        pairs.fill(&vec![Profile::new(&sentence, 0); length], allows);
        let scores: Vec<f32> =
            (0..pairs.all.len() as u32).map(|pair| (mix(pair, seed) % 60) as f32 / 10.0).collect();

        let mut all: Vec<Vec<usize>> = vec![Vec::new()];
        for dependent in 0..length - 1 {
            let extended =
                all.iter().flat_map(|tree| pairs.of(dependent).map(|pair| [&tree[..], &[pair]].concat()));
            let crosses = |left: usize, right: usize| {
                (dependent + 1..pairs.all[right].head).contains(&pairs.all[left].head)
            };
            all = extended.filter(|tree| !tree.iter().any(|&left| crosses(left, tree[dependent]))).collect();
        }
        let weight = |tree: &Vec<usize>| tree.iter().map(|&pair| f64::from(scores[pair])).sum::<f64>().exp();
        let total: f64 = all.iter().map(weight).sum();

        let mut marginals = Marginals::default();
        marginals.fill(Objective::Tree, &pairs, &scores);
        for (pair, found) in marginals.probabilities.iter().enumerate() {
            let share: f64 = all.iter().filter(|tree| tree.contains(&pair)).map(weight).sum();
            assert!((found - share / total).abs() < 1e-5);
        }
    }
}

#[test]
fn the_g_tree_strikes_out_a_distant_noun_but_not_the_next() {
    let mut sentence = Sentence::default();
    Parser::new().analyse("本を母の友人が駅で読んだ。", &mut sentence);
    let graph = Worker::default().graph(&Model::embedded().dependency, &sentence);
    let mut heads: Vec<usize> = graph.iter().filter(|arc| arc.dependent == 0).map(|arc| arc.head).collect();
    heads.dedup();
    assert_eq!(heads, [1, 4]);
}
