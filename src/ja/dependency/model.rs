//! The trained dependency model.

use super::codec::{Decode, fields};
use super::labels::LABEL_SLOTS;
use super::network::Network;
use super::rows::Rows;
use super::spec::Spec;
use super::template::Features;

/// The weights. The templates' and the network's are trained apart, and their scores are mixed.
#[derive(Clone, Debug)]
pub(super) struct Weights {
    pub arcs: Rows<1>,
    pub labels: Rows<LABEL_SLOTS>,
    pub network: Option<Network>,
}
fields!(Weights { arcs, labels, network });

/// Templates, G-tree rules and weights. It is immutable: each thread has its own [`Worker`](super::Worker).
#[derive(Clone, Debug)]
pub(crate) struct Model {
    #[cfg(feature = "train")]
    pub(super) spec: Spec,
    pub(super) features: Features,
    pub(super) weights: Weights,
}

impl Model {
    pub(super) fn new(spec: Spec, weights: Weights) -> Result<Model, String> {
        let features = Features::compile(&spec)?;
        Ok(Model {
            #[cfg(feature = "train")]
            spec,
            features,
            weights,
        })
    }

    pub fn from_bytes(mut bytes: &[u8]) -> Result<Model, String> {
        match (Spec::decode(&mut bytes), Weights::decode(&mut bytes)) {
            (Some(spec), Some(weights)) if bytes.is_empty() => Model::new(spec, weights),
            _ => Err("its dependency section is malformed".into()),
        }
    }
}

#[cfg(feature = "train")]
impl Model {
    pub fn to_bytes(&self) -> Vec<u8> {
        use super::codec::Encode;
        let mut bytes = Vec::new();
        self.spec.encode(&mut bytes);
        self.weights.encode(&mut bytes);
        bytes
    }

    pub fn spec(&self) -> &Spec {
        &self.spec
    }

    /// The same weights, with the templates that [`Spec::without`] leaves out never firing.
    pub fn without(&self, names: &str) -> Result<Model, String> {
        Model::new(self.spec.without(names)?, self.weights.clone())
    }
}
