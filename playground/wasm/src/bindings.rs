//! Writes the JavaScript for the compiled module. It is built from the same lock file, so the two versions always agree.

#[cfg(not(target_family = "wasm"))]
fn main() -> Result<(), Box<dyn std::error::Error>> {
    let [module, folder] = &std::env::args_os().skip(1).collect::<Vec<_>>()[..] else {
        return Err("usage: bindings MODULE.wasm FOLDER".into());
    };
    let mut bindings = wasm_bindgen_cli_support::Bindgen::new();
    bindings.input_path(module).web(true)?.typescript(true).omit_default_module_path(true);
    Ok(bindings.remove_name_section(true).remove_producers_section(true).generate(folder)?)
}

#[cfg(target_family = "wasm")]
fn main() {}
