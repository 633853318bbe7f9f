//! Training a model from treebanks.
