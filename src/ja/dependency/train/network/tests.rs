//! Back-propagation against finite differences, and fixed point against floating point.

use super::{LABEL_WEIGHT, Noise, Parameters, Pass};
use crate::ja::Parser;
use crate::ja::dependency::labels::log_softmax;
use crate::ja::dependency::network::Activations;
use crate::ja::dependency::spec::{Spec, TemplateSpec};
use crate::ja::dependency::template::{Features, Keys};
use crate::ja::dependency::train::Corpus;
use crate::ja::dependency::train::example::{Example, Instance};
use crate::ja::dependency::train::random::Random;

/// An untrained network, with large enough vectors to reach the flat parts of its gates, and a sentence.
fn setting() -> (Parameters, Features, Instance) {
    let template = |(feeds, feature): (&str, &str)| TemplateSpec {
        feeds: feeds.into(),
        groups: Vec::new(),
        features: vec![feature.into()],
    };
    let templates = [("bunsetsu", "lemma"), ("bunsetsu", "form"), ("pair", "distance")].map(template).into();
    let spec = Spec { objective: "tree".into(), cutoffs: vec![1; 4], templates, rules: Vec::new() };
    let features = Features::compile(&spec).unwrap();
    let (sentence, tree) = Parser::new().parse("私も彼が机を買った店に売った。").remove(0);
    let examples = [Example::new(&[&sentence], &tree, true)];
    let mut parameters = Parameters::new(
        &Corpus { spec: &spec, features: &features, examples: &examples, advance: &|| {} },
        &mut Random(1),
    );
    parameters.bunsetsu.rows.iter_mut().for_each(|row| row.weights = row.weights.map(|weight| weight * 20.0));
    let mut instance = Instance::default();
    instance.fill(&features, &examples[0], 0);
    (parameters, features, instance)
}

fn forward(parameters: &mut Parameters, features: &Features, instance: &Instance) -> Pass {
    let mut pass = Pass::default();
    parameters.forward(features, instance, Noise::default(), &mut Random(0), &mut pass);
    pass
}

#[test]
fn the_gradient_matches_finite_differences() {
    let (mut parameters, features, instance) = setting();
    // Any weighted sum of the arcs' scores will do in place of their likelihood.
    let slopes: Vec<f32> = (1..=instance.pairs.all.len()).map(|pair| (pair as f32).sin()).collect();
    let loss = |parameters: &mut Parameters| {
        let pass = forward(parameters, &features, &instance);
        let label_loss = |&(pair, label): &(usize, Option<usize>)| {
            let scores = parameters.label.forward(&pass.hidden[pair]);
            -LABEL_WEIGHT * log_softmax(std::array::from_fn(|k| scores[k]))[label.unwrap()]
        };
        let arcs = pass.scores.iter().zip(&slopes).map(|(score, slope)| score * slope);
        arcs.chain(instance.gold.iter().map(label_loss)).map(f64::from).sum::<f64>()
    };
    let mut pass = forward(&mut parameters, &features, &instance);
    pass.scores.clone_from(&slopes);
    parameters.backward(&instance, &pass, 0.0);

    fn layer(parameters: &mut Parameters, which: usize) -> (&mut [f32], &[f32]) {
        let Parameters { lstms, as_dependent, as_head, arc, label, .. } = parameters;
        match which {
            0 | 1 => lstms[which].layer.parts(),
            2 => as_dependent.parts(),
            3 => as_head.parts(),
            4 => arc.parts(),
            _ => label.parts(),
        }
    }
    // A short step along a layer's gradient changes the loss by the step times the gradient's length.
    for which in 0..6 {
        let gradient = layer(&mut parameters, which).1.to_vec();
        let length = gradient.iter().map(|g| g * g).sum::<f32>().sqrt();
        let at = |step: f32| {
            let mut moved = parameters.clone();
            layer(&mut moved, which).0.iter_mut().zip(&gradient).for_each(|(w, g)| *w += step * g / length);
            loss(&mut moved)
        };
        let slope = (at(1e-3) - at(-1e-3)) / 2e-3;
        assert!(
            length > 0.1 && (slope / f64::from(length) - 1.0).abs() < 0.02,
            "layer {which}: {slope} {length}"
        );
    }
}

#[test]
fn fixed_point_scores_are_close_to_those_of_training() {
    let (mut parameters, features, instance) = setting();
    let expected = forward(&mut parameters, &features, &instance).scores;
    let (sentence, mut found) = ((&instance.profiles[..], &instance.pairs.all[..]), Vec::new());
    parameters.quantised().score_arcs(
        &features,
        sentence,
        &mut Keys::default(),
        &mut Activations::default(),
        &mut found,
    );
    assert!(expected.len() == found.len() && expected.iter().any(|score| score.abs() > 0.3));
    assert!(expected.iter().zip(&found).all(|(a, b)| (a - b).abs() < 0.03), "{expected:?} {found:?}");
}
