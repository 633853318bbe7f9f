//! Japanese text: morphemes, bunsetsu and dependencies.
