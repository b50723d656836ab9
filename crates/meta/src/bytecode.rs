//! Compiles each text once for the whole process. Engines share nothing else.

use rquickjs::module::WriteOptions;
use rquickjs::{Ctx, Error, Module, Result, Value, qjs};
use rustc_hash::FxHashMap;
use std::ffi::CString;
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, OnceLock, PoisonError};

/// A full cache is emptied. What is still in use comes back at the cost of one compilation.
const CACHE_BYTES: usize = 16 << 20;

#[derive(Default)]
struct Cache {
    /// By name and text, since bytecode holds the name.
    scripts: FxHashMap<(CString, String), Arc<[u8]>>,
    bytes: usize,
}

/// Runs a sloppy script, and gives its value.
pub fn run_script<'js>(ctx: &Ctx<'js>, name: &str, mut text: String) -> Result<Value<'js>> {
    // QuickJS wants a zero after the text.
    text.push('\0');
    let key = (CString::new(name)?, text);
    let cached = cache().scripts.get(&key).cloned();
    let raw = ctx.as_raw().as_ptr();
    // SAFETY: the bytecode is QuickJS's own, and each value that it gives is owned once.
    unsafe {
        let script = if let Some(bytes) = cached {
            owned(ctx, qjs::JS_ReadObject(raw, bytes.as_ptr(), bytes.len() as _, qjs::JS_READ_OBJ_BYTECODE as _))?
        } else {
            let (name, text) = &key;
            let flags = qjs::JS_EVAL_TYPE_GLOBAL | qjs::JS_EVAL_FLAG_COMPILE_ONLY;
            let script = qjs::JS_Eval(raw, text.as_ptr().cast(), (text.len() - 1) as _, name.as_ptr(), flags as _);
            let script = owned(ctx, script)?;
            let bytes = serialize(ctx, &script)?;
            cache().insert(key, bytes);
            script
        };
        owned(ctx, qjs::JS_EvalFunction(raw, qjs::JS_DupValue(raw, script.as_raw())))
    }
}

/// Declares one of the runtime's modules, whose bytecode `slot` keeps.
pub fn declare_module<'js>(ctx: &Ctx<'js>, name: &str, text: &str, slot: &OnceLock<Vec<u8>>) -> Result<Module<'js>> {
    if let Some(bytes) = slot.get() {
        // SAFETY: QuickJS wrote these bytes, below.
        return unsafe { Module::load(ctx.clone(), bytes) };
    }
    let module = Module::declare(ctx.clone(), name, text)?;
    let bytes = module.write(WriteOptions { strip_source: true, ..WriteOptions::default() })?;
    slot.get_or_init(|| bytes);
    Ok(module)
}

/// Declares one of the user's modules.
pub fn declare_file<'js>(ctx: &Ctx<'js>, path: &str, text: String) -> Result<Module<'js>> {
    let key = (CString::new(path)?, text);
    let cached = cache().scripts.get(&key).cloned();
    if let Some(bytes) = cached {
        // SAFETY: QuickJS wrote these bytes, below, and copies what it reads.
        return unsafe { Module::load(ctx.clone(), &bytes) };
    }
    let module = Module::declare(ctx.clone(), path, key.1.as_str())?;
    let bytes = module.write(WriteOptions::default())?;
    cache().insert(key, bytes.into());
    Ok(module)
}

impl Cache {
    fn insert(&mut self, key: (CString, String), bytecode: Arc<[u8]>) {
        let bytes = key.1.len() + bytecode.len();
        if bytes > CACHE_BYTES {
            return;
        }
        if self.bytes + bytes > CACHE_BYTES {
            *self = Self::default();
        }
        self.bytes += bytes;
        self.scripts.insert(key, bytecode);
    }
}

fn cache() -> MutexGuard<'static, Cache> {
    static CACHE: LazyLock<Mutex<Cache>> = LazyLock::new(Mutex::default);
    CACHE.lock().unwrap_or_else(PoisonError::into_inner)
}

fn serialize(ctx: &Ctx, script: &Value) -> Result<Arc<[u8]>> {
    let (raw, mut length) = (ctx.as_raw().as_ptr(), 0);
    // SAFETY: QuickJS gives null, or a block of `length` bytes for us to free.
    unsafe {
        let block = qjs::JS_WriteObject(raw, &mut length, script.as_raw(), qjs::JS_WRITE_OBJ_BYTECODE as _);
        if block.is_null() {
            return Err(Error::Exception);
        }
        let bytes = std::slice::from_raw_parts(block, length as usize).into();
        qjs::js_free(raw, block.cast());
        Ok(bytes)
    }
}

/// # Safety
/// The caller must own `value`, which must be of `ctx`.
unsafe fn owned<'js>(ctx: &Ctx<'js>, value: qjs::JSValue) -> Result<Value<'js>> {
    unsafe { if qjs::JS_IsException(value) { Err(Error::Exception) } else { Ok(Value::from_raw(ctx.clone(), value)) } }
}
