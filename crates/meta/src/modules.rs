//! Loads ES modules: the runtime's own, and the user's by way of `runtime/loader.js`.

use crate::bytecode;
use crate::convert::Text;
use crate::host::{COMMONJS_NAME, Host};
use rquickjs::loader::{ImportAttributes, Loader, Resolver};
use rquickjs::{Ctx, Error, Exception, Function, Module, Object, Persistent, Result, Value};
use std::rc::Rc;
use std::sync::OnceLock;

/// Starts the names of the runtime's modules. The user's are named by absolute paths.
const RUNTIME: &str = "panela:";

/// The importer of a name that is resolved already.
const ENTRY: &str = "panela:entry";

macro_rules! embed {
    ($($path:literal,)*) => { &[$(($path, include_str!(concat!("runtime/", $path)))),*] };
}

const SOURCES: &[(&str, &str)] = embed![
    "api.js",
    "console.js",
    "failure.js",
    "globals.js",
    "host.js",
    "literals.js",
    "loader.js",
    "main.js",
    "quote.js",
    "scopes.js",
    "splice.js",
    "syntax.js",
    "inspect/classes.js",
    "inspect/expressions.js",
    "inspect/functions.js",
    "inspect/index.js",
    "inspect/jsx.js",
    "inspect/modules.js",
    "inspect/operands.js",
    "inspect/patterns.js",
    "inspect/reader.js",
    "inspect/statements.js",
    "inspect/type-declarations.js",
    "inspect/types.js",
    "sweet/call.js",
    "sweet/errors.js",
    "sweet/make.js",
    "sweet/matching.js",
    "sweet/pattern-env.js",
    "sweet/tokens.js",
    "sweet/underscore.js",
];

static BYTECODE: [OnceLock<Vec<u8>>; SOURCES.len()] = [const { OnceLock::new() }; SOURCES.len()];

/// Evaluates a module to its end, and gives its namespace.
pub fn import<'js>(ctx: &Ctx<'js>, resolved_name: &str) -> Result<Object<'js>> {
    let source = format!("export * as namespace from {};", serde_json::Value::from(resolved_name));
    let (entry, evaluation) = Module::declare(ctx.clone(), ENTRY, source)?.eval()?;
    match evaluation.finish::<Value>() {
        Err(Error::WouldBlock) => {
            Err(Exception::throw_message(ctx, &format!("{resolved_name} awaits a promise that never settles")))
        }
        finished => finished.and_then(|_| entry.get("namespace")),
    }
}

pub fn runtime_module<'js>(ctx: &Ctx<'js>, host: &Host, path: &str) -> Result<Object<'js>> {
    if let Some(namespace) = host.runtime_modules.borrow().get(path) {
        return namespace.clone().restore(ctx);
    }
    let namespace = import(ctx, &format!("{RUNTIME}{path}"))?;
    host.runtime_modules.borrow_mut().insert(path.into(), Persistent::save(ctx, namespace.clone()));
    Ok(namespace)
}

pub fn runtime_function<'js>(ctx: &Ctx<'js>, host: &Host, path: &str, name: &str) -> Result<Function<'js>> {
    runtime_module(ctx, host, path)?.get(name)
}

pub struct ModuleLoader(pub Rc<Host>);

impl Resolver for ModuleLoader {
    fn resolve<'js>(
        &mut self,
        ctx: &Ctx<'js>,
        importer: &str,
        specifier: &str,
        _: Option<ImportAttributes<'js>>,
    ) -> Result<String> {
        if importer == ENTRY {
            return Ok(specifier.into());
        }
        if let Some(importer) = importer.strip_prefix(RUNTIME) {
            // The runtime's folders are one level deep.
            let folder = &importer[..importer.find('/').map_or(0, |slash| slash + 1)];
            return Ok(match specifier.strip_prefix("../") {
                Some(path) => format!("{RUNTIME}{path}"),
                None => format!("{RUNTIME}{folder}{}", specifier.trim_start_matches("./")),
            });
        }
        let importer = importer.strip_prefix(COMMONJS_NAME).unwrap_or(importer);
        runtime_function(ctx, &self.0, "loader.js", "resolveImport")?.call((specifier, importer))
    }
}

impl Loader for ModuleLoader {
    fn load<'js>(&mut self, ctx: &Ctx<'js>, name: &str, _: Option<ImportAttributes<'js>>) -> Result<Module<'js>> {
        let Some(path) = name.strip_prefix(RUNTIME) else { return load_file(ctx, &self.0, name) };
        let index = SOURCES.iter().position(|source| source.0 == path).ok_or_else(|| Error::new_loading(name))?;
        let module = bytecode::declare_module(ctx, name, SOURCES[index].1, &BYTECODE[index])?;
        if path == "host.js" {
            self.0.define_natives(ctx, &module.meta()?)?;
        }
        Ok(module)
    }
}

fn load_file<'js>(ctx: &Ctx<'js>, host: &Host, path: &str) -> Result<Module<'js>> {
    let file: Object = runtime_function(ctx, host, "loader.js", "asEsModule")?.call((path,))?;
    let Text(source) = file.get("source")?;
    let module = bytecode::declare_file(ctx, path, source)?;
    let meta = module.meta()?;
    for field in file.get::<_, Object>("meta")?.props::<String, Value>() {
        let (key, value) = field?;
        meta.set(key, value)?;
    }
    Ok(module)
}
