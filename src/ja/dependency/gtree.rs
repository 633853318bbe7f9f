//! Rules that strike out impossible heads.
//!
//! Hirakawa (section 2.2.1) parses a sentence into a *G-tree*, in which a bunsetsu's possible heads are its
//! ancestors. We keep the possible heads without building the tree, since one bunsetsu's need not include
//! those of the next. The next bunsetsu and the last are always possible, so there is always a parse.

use super::profile::{Attribute, Profile};
use super::spec::{Condition, RuleSpec, unknown};

/// All the rules' conditions on one end of an arc. A set of rules is a bit for each.
#[derive(Clone, Debug, Default)]
struct End {
    tests: Vec<Test>,
}

#[derive(Clone, Debug)]
struct Test {
    attribute: Attribute,
    /// The rules that ask about the attribute.
    asking: u64,
    /// The rules that accept each value.
    accepting: Vec<(u32, u64)>,
}

impl End {
    fn add(&mut self, rule: u64, condition: &Condition) -> Result<(), String> {
        let name = &condition.attribute;
        let attribute = Attribute::named(name).ok_or_else(|| unknown("attribute", name, Attribute::NAMES))?;
        let index = self.tests.iter().position(|test| test.attribute == attribute).unwrap_or_else(|| {
            self.tests.push(Test { attribute, asking: 0, accepting: Vec::new() });
            self.tests.len() - 1
        });
        let test = &mut self.tests[index];
        if test.asking & rule != 0 {
            return Err(format!("a rule tests `{name}` twice; list the values in one condition"));
        }
        test.asking |= rule;
        for value in &condition.values {
            test.accepting.push((attribute.value_named(value)?, rule));
        }
        Ok(())
    }

    fn rules_met(&self, profile: &Profile) -> u64 {
        self.tests.iter().fold(u64::MAX, |met, test| {
            let value = profile.get(test.attribute);
            let accepting = test.accepting.iter().map(|&(other, rule)| if other == value { rule } else { 0 });
            met & accepting.fold(!test.asking, |rules, rule| rules | rule)
        })
    }
}

/// Compiled rules.
#[derive(Clone, Debug, Default)]
pub(super) struct Rules {
    all: u64,
    dependent: End,
    head: End,
}

impl Rules {
    pub fn compile(specs: &[RuleSpec]) -> Result<Rules, String> {
        if specs.len() > u64::BITS as usize {
            return Err(format!("{} G-tree rules are more than the {} allowed", specs.len(), u64::BITS));
        }
        let mut rules = Rules::default();
        for (index, spec) in specs.iter().enumerate() {
            rules.all |= 1 << index;
            spec.dependent.iter().try_for_each(|condition| rules.dependent.add(1 << index, condition))?;
            spec.head.iter().try_for_each(|condition| rules.head.add(1 << index, condition))?;
        }
        Ok(rules)
    }
}

/// The possible heads in one sentence.
#[derive(Debug, Default)]
pub(super) struct GTree {
    /// The rules that each bunsetsu meets as a dependent and as a head.
    met: Vec<(u64, u64)>,
}

impl GTree {
    pub fn fill(&mut self, rules: &Rules, profiles: &[Profile]) {
        let met = |profile| (rules.all & rules.dependent.rules_met(profile), rules.head.rules_met(profile));
        self.met.clear();
        self.met.extend(profiles.iter().map(met));
    }

    pub fn allows(&self, dependent: usize, head: usize) -> bool {
        head == dependent + 1 || head + 1 == self.met.len() || self.met[dependent].0 & self.met[head].1 == 0
    }
}
