//! Optimum tree search.
