//! Predicates that yield answers on demand, and the other things that must hear of a cut.

use super::choice::RETRY_GENERATOR;
use super::dispatch::Step;
use super::{Machine, Pc};
use crate::term::{AtomMarks, Cell, Exception, Fault, Result};

/// What a generator takes besides what it reports.
const GENERATOR_BYTES: usize = 128;
/// How much a generator collects between looks at the memory limit.
const CHECKED_BYTES: usize = 1 << 16;

/// What a [`Generator`] has done.
pub(crate) enum Next {
    /// It has bound the arguments to an answer, and may have more.
    Answer,
    /// It has bound them to its last answer.
    Last,
    /// This candidate did not unify: undo it, and ask again.
    Retry,
    Done,
    /// Prove `goal`, passing `template` to [`Generator::receive`] for each solution; then ask again.
    /// This takes no native stack, however deeply it nests.
    Collect {
        goal: Cell,
        template: Cell,
    },
}

impl Next {
    /// The outcome of unifying a candidate, after which there may be `more`.
    pub(crate) fn after(unified: bool, more: bool) -> Next {
        match (unified, more) {
            (true, true) => Next::Answer,
            (true, false) => Next::Last,
            (false, true) => Next::Retry,
            (false, false) => Next::Done,
        }
    }
}

/// The state of a call with several answers. It holds no heap cells, since the collector moves them:
/// each step is given the call's arguments afresh.
pub(crate) trait Generator: Send {
    fn next(&mut self, m: &mut Machine, args: &[Cell]) -> Result<Next>;

    /// Takes one solution of [`Next::Collect`].
    fn receive(&mut self, _m: &mut Machine, _template: Cell) -> Result<()> {
        Ok(())
    }

    /// The call is over: by its last answer, a failure, a cut or an exception.
    fn close(self: Box<Self>, _m: &mut Machine) {}

    /// What counts against the memory limit. It must be quick.
    fn bytes(&self) -> usize {
        0
    }

    /// Marks the atoms held here that the call's arguments do not hold.
    fn mark_atoms(&self, _marks: &mut AtomMarks) {}
}

pub(super) struct Attachment {
    choice: usize,
    /// None for a clean-up goal, which is the choice point's first argument; or while the generator runs.
    generator: Option<Box<dyn Generator>>,
    bytes: usize,
}

#[derive(Default)]
pub(super) struct Attachments {
    pub(super) stack: Vec<Attachment>,
    /// A cut that leaves fewer choice points than this removes an attachment.
    pub(super) guarded: usize,
    pub(super) bytes: usize,
}

impl Attachments {
    fn pop(&mut self) -> Option<Attachment> {
        let attachment = self.stack.pop()?;
        self.guarded = self.stack.last().map_or(0, |below| below.choice + 1);
        self.bytes -= attachment.bytes;
        Some(attachment)
    }

    pub(super) fn mark_atoms(&self, marks: &mut AtomMarks) {
        for generator in self.stack.iter().filter_map(|attachment| attachment.generator.as_ref()) {
            generator.mark_atoms(marks);
        }
    }
}

impl Machine {
    /// Attaches a generator, or else its clean-up goal, to the newest choice point.
    pub(super) fn attach(&mut self, generator: Option<Box<dyn Generator>>) {
        self.attached.guarded = self.choices.len();
        self.attached.stack.push(Attachment { choice: self.choices.len() - 1, generator, bytes: 0 });
    }

    /// Calls a generator with the arguments in the registers.
    pub(super) fn start_generator(&mut self, generator: Box<dyn Generator>, arity: usize) -> Result<Step> {
        self.push_choice(Pc(&RETRY_GENERATOR), arity);
        self.attach(Some(generator));
        self.step_generator()
    }

    fn with_generator<T>(
        &mut self,
        at: usize,
        work: impl FnOnce(&mut Machine, &mut dyn Generator) -> Result<T>,
    ) -> Result<T> {
        let lent = self.attached.stack.get_mut(at).and_then(|attachment| attachment.generator.take());
        let mut generator = lent.ok_or_else(|| Exception::existence("generator", Cell::size(at)))?;
        let result = work(self, &mut *generator);
        let (attachment, bytes) = (&mut self.attached.stack[at], GENERATOR_BYTES + generator.bytes());
        attachment.generator = Some(generator);
        self.attached.bytes = self.attached.bytes + bytes - std::mem::replace(&mut attachment.bytes, bytes);
        result
    }

    /// Asks the newest choice point's generator for its next answer.
    pub(super) fn step_generator(&mut self) -> Result<Step> {
        let (at, choice) = (self.attached.stack.len() - 1, self.choices.len() - 1);
        let arity = self.saved.len() - self.choices[choice].saved;
        self.count_inference()?;
        let next = self
            .with_generator(at, |m, generator| m.with_arguments(arity, |m, args| generator.next(m, args)))?;
        self.notice_growth();
        if matches!(next, Next::Last | Next::Done) {
            self.cut_attached(choice)?;
        }
        Ok(match next {
            Next::Answer | Next::Last => Step::Go(self.continuation),
            Next::Retry | Next::Done => Step::Fail,
            Next::Collect { goal, template } => {
                self.regs[..3].copy_from_slice(&[goal, template, Cell::size(at)]);
                Step::Call(self.helpers.collect)
            }
        })
    }

    /// `'$give'/2`: passes a solution to the generator that asked for it.
    pub(super) fn give(&mut self, args: &[Cell]) -> Result<bool> {
        let at = args[0].as_int().map_or(usize::MAX, |at| at as usize);
        let before = self.attached.bytes;
        self.with_generator(at, |m, generator| generator.receive(m, args[1]))?;
        if self.attached.bytes / CHECKED_BYTES != before / CHECKED_BYTES {
            self.check_memory(0)?;
        }
        Ok(false)
    }

    /// Cuts, closing generators and running clean-up goals, newest first. Only the first error is raised.
    pub(super) fn cut_attached(&mut self, count: usize) -> Result<()> {
        let mut outcome = Ok(());
        while count < self.attached.guarded
            && let Some(Attachment { choice, generator, .. }) = self.attached.pop()
        {
            let goal = self.saved_by(choice).first().copied();
            self.truncate_choices(choice);
            if let Some(generator) = generator {
                generator.close(self);
            } else if let Some(Err(error)) = goal.map(|goal| self.once(goal))
                && (outcome.is_ok() || matches!(*error.0, Fault::Stop(_)))
            {
                outcome = Err(error);
            }
        }
        self.truncate_choices(count);
        outcome
    }
}
