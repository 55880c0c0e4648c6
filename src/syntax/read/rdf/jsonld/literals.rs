//! The literals that JSON's own values stand for (sections 8.2 and 8.6).

use serde_json::Value;

use crate::iri;
use crate::text::joined;

/// From here on a number is a double, even if it is whole.
const MAX_INTEGER: f64 = 1e21;

/// The lexical form of a number, and its datatype unless it is given one.
pub fn number(text: &str, datatype: Option<&str>) -> (String, &'static str) {
    let value = text.parse::<f64>().unwrap_or(f64::NAN);
    let is_double = datatype.is_some_and(|datatype| datatype.strip_prefix(iri::XSD) == Some("double"));
    if value.fract() == 0.0 && value.abs() < MAX_INTEGER && !is_double {
        // Its digits are exact, where a double's are not.
        return (text.parse::<i128>().unwrap_or(value as i128).to_string(), "integer");
    }
    let lexical = format!("{value:E}").replace("inf", "INF");
    (if lexical.contains('.') { lexical } else { lexical.replace('E', ".0E") }, "double")
}

/// The canonical form of RFC 8785.
pub fn canonical(json: &Value) -> String {
    match json {
        Value::Array(items) => format!("[{}]", joined(items.iter().map(canonical), ",")),
        Value::Object(entries) => {
            let mut entries = Vec::from_iter(entries);
            entries.sort_by_cached_key(|(key, _)| Vec::from_iter(key.encode_utf16()));
            let entry = |(key, value): (&String, _)| format!("{}:{}", Value::from(&**key), canonical(value));
            format!("{{{}}}", joined(entries.into_iter().map(entry), ","))
        }
        Value::Number(number) => match number.as_f64().unwrap_or_default() {
            0.0 => "0".to_owned(),
            value if value.abs() >= MAX_INTEGER => format!("{value:e}").replace('e', "e+"),
            value if value.abs() < 1e-6 => format!("{value:e}"),
            value => value.to_string(),
        },
        Value::Null | Value::Bool(_) | Value::String(_) => json.to_string(),
    }
}
