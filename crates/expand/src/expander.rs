//! The state of one file's expansion. Each folder adds the methods for its own job.

use crate::call::Calls;
use crate::definition::Upcoming;
use crate::file::File;
use crate::grammar::{Checkpoint, DeferredBody, Follow, Frame, Guess, Mode};
use crate::hygiene::{BindingId, Names, ScopeId, ScopeKind};
use crate::input::Cursor;
use crate::limits::Budget;
use crate::meta::Meta;
use crate::pattern::Recorder;
use crate::trace::Trace;
use crate::typed::{Checking, Checks};
use crate::{Host, ModuleId, Settings, World};
use panela_syntax::{Context, Diagnostic, Flags, Kind, Source, Span, Symbol, Token, Trees};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

pub(crate) struct Expander<'a> {
    pub world: World,
    pub settings: &'a Settings,
    pub host: &'a mut dyn Host,
    /// The number that this file gets if it is kept as a module.
    pub module_id: ModuleId,
    pub file: File,
    pub budget: Budget,
    pub warnings: Vec<Diagnostic>,
    pub warned: FxHashSet<(Span, String)>,

    pub trees: Trees,
    pub input: Cursor,
    pub suspended: Vec<Cursor>,
    /// What has been parsed of every open group, outermost first.
    pub out: Vec<Token>,
    /// For the next token that goes to `out`.
    pub next_flags: Flags,

    pub mode: Mode,
    pub frame: Frame,
    pub deferred: Vec<DeferredBody>,
    pub statement_starts: Vec<Checkpoint>,
    /// How the guesses in this statement came out. Nested ones would otherwise be exponential.
    pub guesses: FxHashMap<(Cursor, Guess), bool>,
    /// For each enum and namespace, by the scope, name and context of its declarations.
    pub member_scopes: FxHashMap<(ScopeId, Symbol, Context), ScopeId>,
    /// Where an `infer` declares its type.
    pub infer_scope: Option<ScopeId>,
    /// The words that end the capture whose output starts at this index.
    pub capture_follow: (Follow, u32),
    pub names: Names,
    /// Of the declaration whose context is `Mode::declarer`.
    pub declaration_keyword: Span,
    /// Variables of `$let` that wait for a statement to declare them.
    pub locals: Vec<BindingId>,

    pub upcoming: Upcoming,
    pub calls: Calls,
    /// Present while a failed call is matched again to explain it.
    pub recorder: Option<Box<Recorder>>,
    /// Present while a typed template is parsed with samples for its variables.
    pub checking: Option<Checking>,
    pub checks: Checks,
    pub meta: Meta,
    pub trace: Option<Box<Trace>>,
}

impl<'a> Expander<'a> {
    pub fn new(mut world: World, source: Arc<Source>, settings: &'a Settings, host: &'a mut dyn Host) -> Self {
        let module_id = ModuleId(world.modules.next_index());
        let scope = world.scopes.open(ScopeId::GLOBAL, ScopeKind::TopLevel, module_id);
        let end = Token::made(Kind::End, 0, Context::ROOT, Span::at(source.span.end));
        let mut trees = Trees::default();
        trees.store(&[end]);
        Self {
            mode: Mode::new(scope, !source.dialect.may_be_script),
            file: File::new(source, scope, world.scopes.now()),
            world,
            settings,
            host,
            module_id,
            budget: Budget::default(),
            warnings: Vec::new(),
            warned: FxHashSet::default(),
            trees,
            input: Cursor::END,
            suspended: vec![Cursor::END],
            out: Vec::new(),
            next_flags: Flags::empty(),
            frame: Frame { group: end, base: 0 },
            deferred: Vec::new(),
            statement_starts: Vec::new(),
            guesses: FxHashMap::default(),
            member_scopes: FxHashMap::default(),
            infer_scope: None,
            capture_follow: (Follow::NONE, 0),
            names: Names::default(),
            declaration_keyword: Span::default(),
            locals: Vec::new(),
            upcoming: Upcoming::default(),
            calls: Calls::default(),
            recorder: None,
            checking: None,
            checks: Checks::default(),
            meta: Meta::default(),
            trace: settings.explain.then(Box::default),
        }
    }
}
