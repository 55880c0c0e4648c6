//! The manual page.

/// One page, with a section for each command.
pub fn manual_page(command: clap::Command) -> String {
    let mut page = Vec::new();
    let mut render = || {
        let main = clap_mangen::Man::new(command.clone());
        main.render_title(&mut page)?;
        main.render_name_section(&mut page)?;
        main.render_synopsis_section(&mut page)?;
        main.render_description_section(&mut page)?;
        main.render_options_section(&mut page)?;
        for subcommand in command.get_subcommands() {
            let (name, mut part) = (subcommand.get_name(), Vec::new());
            // Taken alone, a command lacks the global flags that its own conflict with.
            let alone = subcommand.clone().mut_args(|flag| flag.conflicts_with(clap::builder::Resettable::Reset));
            let man = clap_mangen::Man::new(alone.bin_name(format!("dlfol {name}")));
            man.render_synopsis_section(&mut part)?;
            man.render_description_section(&mut part)?;
            man.render_options_section(&mut part)?;
            man.render_extra_section(&mut part)?;
            let part = String::from_utf8_lossy(&part).replace(".SH EXTRA", ".PP").replace(".SH ", ".SS ");
            page.extend(format!(".SH \"DLFOL {}\"\n{part}", name.to_uppercase()).bytes());
        }
        std::io::Result::Ok(())
    };
    render().expect("writing to memory does not fail");
    String::from_utf8_lossy(&page).into_owned()
}
