//! Loading: from the paths of a command line to parsed modules in order. Only this pass sees the disk, and it
//! knows nothing of types.

mod absent;
mod library;
mod plan;
mod urp;

use std::path::{Path, PathBuf};

use bumpalo::Bump;
use rustc_hash::FxHashSet;
use signet_common::{Diagnostic, Encoding, FileId, Session, Span, Unreadable};

use crate::syntax::ast::{
    self, At, ConForm, Decl, DeclForm, ExpForm, Implicits, ModuleForm, Qualifier, SigForm, Spec,
};
use crate::syntax::{self, Source};
use crate::{Dialect, Options, codes};
pub use absent::explain as explain_absence;
pub use library::installed_library;
use plan::{Member, Role};

#[derive(Clone, Copy)]
pub enum BasisSource<'t> {
    /// The user's `basis.urs`.
    Foreign(&'t [Spec<'t>]),
    Builtin {
        primitives: &'t [Spec<'t>],
        definitions: ast::Module<'t>,
    },
}

/// A structure, and the interface that seals it.
pub type Unit<'t> = (Option<ast::Sig<'t>>, ast::Module<'t>);

/// The two modules that every program starts with.
pub struct Library<'t> {
    pub basis: BasisSource<'t>,
    pub top: Unit<'t>,
}

#[derive(Default)]
pub struct Project<'t> {
    pub dialect: Dialect,
    /// The foreign modules, then the others in order, then any check of an error handler.
    pub modules: Vec<Decl<'t>>,
    pub allows_ffi: bool,
    /// The folder of Ur/Web's library, if one was named or found.
    pub library_folder: Option<PathBuf>,
    /// Whether the built-in prelude may serve: no library was named, and no path leads into one.
    pub may_use_prelude: bool,
    members: Vec<Member>,
}

struct Reader<'r, 'a, 't> {
    session: &'r mut Session<'a>,
    arena: &'t Bump,
    dialect: Dialect,
}

/// Reads a program. A syntax error leaves a gap in its module. After an error in a project file, or in finding
/// what it lists, there is no project.
pub fn load<'t>(
    session: &mut Session,
    arena: &'t Bump,
    paths: &[PathBuf],
    options: &Options,
) -> Result<Option<Project<'t>>, Unreadable> {
    let dialect = options.dialect;
    let named =
        options.library.clone().or_else(|| library::from_environment().filter(|_| options.finds_library));
    let library_folder = match (&named, paths.first()) {
        (Some(root), _) => Some(library::under(root)),
        (None, Some(input)) if options.finds_library => library::search(input, dialect),
        _ => None,
    };
    let variables =
        options.paths.iter().cloned().chain(library_folder.clone().map(|folder| (String::new(), folder)));
    let plan = plan::plan(&mut session.sources, paths, variables.collect(), session.max_nesting)?;
    if !plan.errors.is_empty() {
        plan.errors.into_iter().for_each(|error| session.diagnostics.push(error));
        return Ok(None);
    }
    let (mut reader, mut names) = (Reader { session, arena, dialect }, FxHashSet::default());
    let mut modules = Vec::new();
    for member in &plan.members {
        let refusal = match (reader.member(member), member.listed) {
            (Ok(Some(decl)), _) if member.role != Role::Module || names.insert(&member.name) => {
                modules.push(decl);
                continue;
            }
            (Ok(None), _) => return Ok(None),
            (Ok(Some(Decl { span, .. })), _) => Diagnostic::new(
                codes::BAD_PROJECT,
                span,
                format!("the program already has a module `{}`", member.name),
            ),
            (Err(unreadable), Some(span)) => {
                Diagnostic::new(codes::MISSING_FILE, span, unreadable.to_string())
            }
            (Err(unreadable), None) => return Err(unreadable),
        };
        reader.session.diagnostics.push(refusal);
        return Ok(None);
    }
    modules.extend(plan.error_handlers.iter().filter_map(|handler| reader.error_handler(handler)));
    let (allows_ffi, may_use_prelude) = (plan.allows_ffi, named.is_none() && !plan.uses_library);
    Ok(Some(Project { dialect, modules, allows_ffi, library_folder, may_use_prelude, members: plan.members }))
}

/// Reads Ur/Web's library. There is no result if it has a syntax error.
pub fn library<'t>(
    session: &mut Session,
    arena: &'t Bump,
    folder: &Path,
    dialect: Dialect,
) -> Result<Option<Library<'t>>, Unreadable> {
    let errors = session.diagnostics.errors();
    let mut reader = Reader { session, arena, dialect };
    let basis = BasisSource::Foreign(reader.interface(&folder.join("basis.urs"))?.form);
    let top = reader.unit(&folder.join("top.ur"), None)?;
    Ok(top.filter(|_| session.diagnostics.errors() == errors).map(|top| Library { basis, top }))
}

pub fn prelude<'t>(session: &mut Session, arena: &'t Bump) -> Library<'t> {
    let (encoding, dialect, max_nesting) = (Encoding::Utf8, Dialect::Current, Session::MAX_NESTING);
    let source = |text| Source { text, name: "", base: None, encoding, dialect, max_nesting };
    let primitives = source(include_str!("../../prelude/primitives.urs"));
    let primitives = syntax::interface(&primitives, arena, &mut session.symbols).0;
    let [definitions, top] = [include_str!("../../prelude/basis.ur"), include_str!("../../prelude/top.ur")]
        .map(|text| {
            let (decls, errors) = syntax::implementation(&source(text), arena, &mut session.symbols);
            debug_assert!(errors.is_empty(), "{errors:?}");
            &*arena.alloc(At { span: Span::NONE, form: ModuleForm::Struct(decls) })
        });
    Library { basis: BasisSource::Builtin { primitives, definitions }, top: (None, top) }
}

impl<'t> Reader<'_, '_, 't> {
    fn at<T>(&self, span: Span, form: T) -> &'t At<T> {
        self.arena.alloc(At { span, form })
    }

    /// Reads and parses a file, and reports its syntax errors. The result spans all of it.
    fn file<T>(&mut self, path: &Path, parse: syntax::Parse<'t, T>) -> Result<At<T>, Unreadable> {
        let Session { sources, symbols, diagnostics, max_nesting, .. } = &mut *self.session;
        let id: FileId = sources.read(path).map_err(|error| Unreadable { path: path.to_owned(), error })?;
        let file = sources.file(id);
        let source = Source {
            text: &file.text,
            name: file.path.file_name().and_then(|name| name.to_str()).unwrap_or_default(),
            base: Some(file.base),
            encoding: file.encoding,
            dialect: self.dialect,
            max_nesting: *max_nesting,
        };
        let (form, errors) = parse(&source, self.arena, symbols);
        errors.into_iter().for_each(|error| diagnostics.push(error));
        Ok(At { span: Span { start: file.base, end: file.base + file.text.len() as u32 }, form })
    }

    fn interface(&mut self, path: &Path) -> Result<At<&'t [Spec<'t>]>, Unreadable> {
        self.file(path, syntax::interface)
    }

    fn signature(&mut self, path: &Path) -> Result<ast::Sig<'t>, Unreadable> {
        self.interface(path).map(|specs| self.at(specs.span, SigForm::Specs(specs.form)))
    }

    /// An implementation file, with the interface file beside it if there is one.
    fn unit(&mut self, path: &Path, listed: Option<Span>) -> Result<Option<Unit<'t>>, Unreadable> {
        let At { span, form: decls } = self.file(path, syntax::implementation)?;
        let interface = path.with_extension("urs");
        if let Some(refusal) =
            plan::refuse_special(listed.unwrap_or(Span { end: span.start, ..span }), &interface)
        {
            self.session.diagnostics.push(refusal);
            return Ok(None);
        }
        let sig = interface.exists().then(|| self.signature(&interface)).transpose()?;
        Ok(Some((sig, self.at(span, ModuleForm::Struct(decls)))))
    }

    fn member(
        &mut self,
        Member { name, path, role, listed }: &Member,
    ) -> Result<Option<Decl<'t>>, Unreadable> {
        let name = self.session.symbols.intern(name);
        Ok(match role {
            Role::Module => self
                .unit(path, *listed)?
                .map(|(sig, body)| At { span: body.span, form: DeclForm::Module(name, sig, body) }),
            Role::Foreign => {
                let specs = self.interface(path)?;
                Some(At { span: specs.span, form: DeclForm::Foreign(name, specs.form) })
            }
            Role::Signature => {
                let sig = self.signature(path)?;
                Some(At { span: sig.span, form: DeclForm::Signature(name, sig) })
            }
        })
    }

    /// Requires the named function to have type `xbody -> transaction page`.
    fn error_handler(&mut self, &At { span, form: ref written }: &At<String>) -> Option<Decl<'t>> {
        let names: Vec<_> = written.split('.').map(|name| self.session.symbols.intern(name)).collect();
        let (&name, modules) = names.split_last()?;
        let path = ast::Path { qualifier: Qualifier::Modules(self.arena.alloc_slice_copy(modules)), name };
        let [body, transaction, page] = ["xbody", "transaction", "page"].map(|name| {
            let name = self.session.symbols.intern(name);
            self.at(
                span,
                ConForm::Var(ast::Path { qualifier: Qualifier::Library(ast::Library::Basis), name }),
            )
        });
        let ty = self.at(span, ConForm::Arrow(body, self.at(span, ConForm::App(transaction, page))));
        let handler =
            self.at(span, ExpForm::Annotated(self.at(span, ExpForm::Var(path, Implicits::Kinds)), ty));
        Some(At { span, form: DeclForm::Check(handler) })
    }
}
