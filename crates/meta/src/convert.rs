//! Values crossing between JavaScript and the expander.

use crate::limits::{Halt, Limits};
use rquickjs::{Array, Ctx, Exception, IntoJs, Object, Result, Type, Value};
use serde_json::Value as Json;

/// Two levels to a bracket. `Json` is dropped by recursion, so this must fit in the stack that a callback has.
const MAX_DEPTH: u32 = 8192;

/// The copy has its own budget of the memory limit, because JavaScript can share what `Json` must repeat.
pub fn to_json(value: &Value, limits: &Limits) -> Result<Json> {
    Copier { limits, bytes_left: limits.memory_bytes }.value(value, 0)
}

/// Takes only the expander's answers, whose keys are harmless.
pub fn to_js<'js>(ctx: &Ctx<'js>, json: &Json) -> Result<Value<'js>> {
    match json {
        Json::Null => Ok(Value::new_null(ctx.clone())),
        Json::Bool(flag) => flag.into_js(ctx),
        Json::Number(number) => Ok(Value::new_number(ctx.clone(), number.as_f64().unwrap_or(f64::NAN))),
        Json::String(text) => text.as_str().into_js(ctx),
        Json::Array(items) => with_stack(|| {
            let array = Array::new(ctx.clone())?;
            for (index, item) in items.iter().enumerate() {
                array.set(index, to_js(ctx, item)?)?;
            }
            Ok(array.into_value())
        }),
        Json::Object(fields) => {
            let object = Object::new(ctx.clone())?;
            for (key, field) in fields {
                object.set(key.as_str(), to_js(ctx, field)?)?;
            }
            Ok(object.into_value())
        }
    }
}

/// A string of JavaScript's, with U+FFFD for any lone surrogate.
pub struct Text(pub String);

impl<'js> rquickjs::FromJs<'js> for Text {
    fn from_js(ctx: &Ctx<'js>, value: Value<'js>) -> Result<Self> {
        rquickjs::String::from_js(ctx, value)?.to_string_lossy().map(Text)
    }
}

struct Copier<'a> {
    limits: &'a Limits,
    bytes_left: usize,
}

impl Copier<'_> {
    fn value(&mut self, value: &Value, depth: u32) -> Result<Json> {
        self.spend(value.ctx(), size_of::<Json>())?;
        // Most values are tokens' numbers.
        if let Some(number) = value.as_int() {
            return Ok(number.into());
        }
        if let Some(text) = value.as_string() {
            let text = text.to_string_lossy()?;
            self.spend(value.ctx(), text.len())?;
            return Ok(text.into());
        }
        Ok(match value.type_of() {
            Type::Bool => value.as_bool().into(),
            // Numbers past 31 bits are floats in QuickJS.
            Type::Float => value.as_float().map(|float| float as i64).into(),
            Type::Array | Type::Object if depth == MAX_DEPTH => {
                return Err(Exception::throw_range(value.ctx(), "this syntax is nested too deeply"));
            }
            Type::Array | Type::Object => with_stack(|| self.container(value, depth + 1))?,
            _ => Json::Null,
        })
    }

    fn container(&mut self, value: &Value, depth: u32) -> Result<Json> {
        if let Some(array) = value.as_array() {
            let mut items = Vec::new();
            for item in array.iter() {
                items.push(self.value(&item?, depth)?);
            }
            return Ok(Json::Array(items));
        }
        let mut fields = serde_json::Map::new();
        for field in value.as_object().into_iter().flat_map(Object::props::<String, Value>) {
            let (key, field) = field?;
            if !field.is_undefined() {
                fields.insert(key, self.value(&field, depth)?);
            }
        }
        Ok(fields.into())
    }

    fn spend(&mut self, ctx: &Ctx, bytes: usize) -> Result<()> {
        self.bytes_left = self.bytes_left.checked_sub(bytes).ok_or_else(|| self.limits.unwind(ctx, Halt::Memory))?;
        Ok(())
    }
}

fn with_stack<T>(recurse: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(64 << 10, 8 << 20, recurse)
}
