//! Maximum-entropy models.
