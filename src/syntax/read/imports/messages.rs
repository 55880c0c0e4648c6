//! What is said of the search for imports. Many may meet the same thing, and it is said once.

pub fn push_once(messages: &mut Vec<String>, message: String) {
    if !messages.contains(&message) {
        messages.push(message);
    }
}
