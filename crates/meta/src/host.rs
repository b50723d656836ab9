//! The native functions that `runtime/host.js` exports. They are all that JavaScript can reach outside its engine.

use crate::convert::{self, Text};
use crate::limits::{Halt, Limits};
use crate::stack::Stack;
use crate::{EngineOptions, FileError, bytecode, modules};
use panela_expand::{Refusal, Services};
use rquickjs::function::Rest;
use rquickjs::{Ctx, Exception, FromJs, Function, IntoJs, Object, Persistent, Result, Value};
use rustc_hash::{FxHashMap, FxHashSet};
use serde_json::Value as Json;
use std::cell::{Cell, RefCell};
use std::path::Path;
use std::ptr::NonNull;
use std::rc::Rc;

/// With its number, the name of a piece of code in a stack trace.
pub const CODE_NAME: &str = "compile-time code ";

/// With its path, the name of a CommonJS file in a stack trace.
pub const COMMONJS_NAME: &str = "commonjs:";

pub struct Host {
    pub limits: Rc<Limits>,
    pub stack: Stack,
    /// The namespaces of those that were asked for by name.
    pub runtime_modules: RefCell<FxHashMap<String, Persistent<Object<'static>>>>,
    /// Of the files that `require` and `meta import` have loaded.
    pub loaded_paths: RefCell<FxHashSet<String>>,
    options: EngineOptions,
    /// Those of the innermost running task.
    services: Cell<Option<NonNull<dyn Services>>>,
}

impl Host {
    pub fn new(options: EngineOptions) -> Self {
        Self {
            limits: Rc::new(Limits::new(options.time_ms, options.memory_bytes)),
            stack: Stack::default(),
            runtime_modules: RefCell::default(),
            loaded_paths: RefCell::default(),
            options,
            services: Cell::new(None),
        }
    }

    pub fn with_services<T>(&self, services: &mut dyn Services, task: impl FnOnce() -> T) -> T {
        // SAFETY: only the lifetime changes, and the pointer is taken back before the borrow ends.
        let services =
            unsafe { std::mem::transmute::<NonNull<dyn Services + '_>, NonNull<dyn Services>>(services.into()) };
        let outer = self.services.replace(Some(services));
        let result = task();
        self.services.set(outer);
        result
    }

    pub fn define_natives<'js>(self: &Rc<Self>, ctx: &Ctx<'js>, target: &Object<'js>) -> Result<()> {
        let define = |name: &str, native: Native| {
            let host = self.clone();
            let function = move |ctx: Ctx<'js>, Rest(values): Rest<Value<'js>>| {
                host.stack.in_callback(&ctx, |held_bytes| {
                    if held_bytes > host.limits.memory_bytes {
                        host.limits.halt(Halt::Memory);
                    }
                    host.limits.check(&ctx)?;
                    native(&host, &Arguments { ctx: &ctx, values: &values })
                })
            };
            target.set(name, Function::new(ctx.clone(), function)?)
        };
        define("serve", serve)?;
        define("compileCode", compile_code)?;
        define("modulePath", module_path)?;
        define("loadFile", load_file)?;
        define("readText", read_text)?;
        define("compileCommonJs", compile_commonjs)?;
        define("importFile", import_file)?;
        define("importRuntime", import_runtime)?;
        define("configJson", config_json)?;
        define("print", print)
    }

    fn ask<T>(&self, ctx: &Ctx, request: impl FnOnce(&mut dyn Services) -> T) -> Result<T> {
        // While the pointer is out nothing else can use it. A task that the request starts brings its own.
        let mut services = self.services.take().ok_or_else(|| Exception::throw_internal(ctx, "no macro is running"))?;
        // SAFETY: `with_services` holds the borrow.
        let answer = request(unsafe { services.as_mut() });
        self.services.set(Some(services));
        Ok(answer)
    }

    fn refuse_file(&self, ctx: &Ctx, error: FileError) -> rquickjs::Error {
        match error {
            FileError::Refused(message) => Exception::throw_message(ctx, &message),
            FileError::Interrupted => self.limits.unwind(ctx, Halt::Interrupted),
        }
    }
}

type Native = for<'js> fn(&Host, &Arguments<'_, 'js>) -> Result<Value<'js>>;

struct Arguments<'a, 'js> {
    ctx: &'a Ctx<'js>,
    values: &'a [Value<'js>],
}

impl<'js> Arguments<'_, 'js> {
    fn get<T: FromJs<'js>>(&self, index: usize) -> Result<T> {
        let value = self.values.get(index).cloned();
        T::from_js(self.ctx, value.unwrap_or_else(|| Value::new_undefined(self.ctx.clone())))
    }

    fn text(&self, index: usize) -> Result<String> {
        self.get(index).map(|Text(text)| text)
    }
}

fn serve<'js>(host: &Host, call: &Arguments<'_, 'js>) -> Result<Value<'js>> {
    let request = call.text(0)?;
    let mut arguments = [const { Json::Null }; 4];
    for (argument, value) in arguments.iter_mut().zip(&call.values[1..]) {
        *argument = convert::to_json(value, &host.limits)?;
    }
    match host.ask(call.ctx, |services| services.serve(&request, &arguments))? {
        Ok(answer) => convert::to_js(call.ctx, &answer),
        Err(Refusal::Throw(message)) => Err(Exception::throw_message(call.ctx, &message)),
        Err(Refusal::Abort) => Err(host.limits.unwind(call.ctx, Halt::Aborted)),
    }
}

fn compile_code<'js>(host: &Host, call: &Arguments<'_, 'js>) -> Result<Value<'js>> {
    let code: u32 = call.get(0)?;
    // The code starts on the second line, so that its columns stay as they are.
    let script =
        |services: &mut dyn Services| format!("(function () {{ with (this) return (\n{}\n) }})", services.code(code));
    bytecode::run_script(call.ctx, &format!("{CODE_NAME}{code}"), host.ask(call.ctx, script)?)
}

fn module_path<'js>(host: &Host, call: &Arguments<'_, 'js>) -> Result<Value<'js>> {
    let module = call.get(0)?;
    host.ask(call.ctx, |services| services.module_path(module))?.to_string_lossy().as_ref().into_js(call.ctx)
}

fn load_file<'js>(host: &Host, call: &Arguments<'_, 'js>) -> Result<Value<'js>> {
    let loaded = host.options.files.load(&call.text(0)?, Path::new(&call.text(1)?));
    let (path, text) = loaded.map_err(|error| host.refuse_file(call.ctx, error))?;
    let path = path.to_string_lossy().into_owned();
    host.loaded_paths.borrow_mut().insert(path.clone());
    vec![path, text].into_js(call.ctx)
}

fn read_text<'js>(host: &Host, call: &Arguments<'_, 'js>) -> Result<Value<'js>> {
    host.options.files.read_text(&call.text(0)?).map_err(|error| host.refuse_file(call.ctx, error))?.into_js(call.ctx)
}

fn compile_commonjs<'js>(_: &Host, call: &Arguments<'_, 'js>) -> Result<Value<'js>> {
    let script = format!("(function (exports, require, module, __filename, __dirname) {{\n{}\n}})", call.text(1)?);
    bytecode::run_script(call.ctx, &format!("{COMMONJS_NAME}{}", call.text(0)?), script)
}

fn import_file<'js>(_: &Host, call: &Arguments<'_, 'js>) -> Result<Value<'js>> {
    modules::import(call.ctx, &call.text(0)?).map(Object::into_value)
}

fn import_runtime<'js>(host: &Host, call: &Arguments<'_, 'js>) -> Result<Value<'js>> {
    modules::runtime_module(call.ctx, host, &call.text(0)?).map(Object::into_value)
}

fn config_json<'js>(host: &Host, call: &Arguments<'_, 'js>) -> Result<Value<'js>> {
    host.options.config.to_string().into_js(call.ctx)
}

fn print<'js>(host: &Host, call: &Arguments<'_, 'js>) -> Result<Value<'js>> {
    (host.options.print)(call.text(0)?);
    ().into_js(call.ctx)
}
