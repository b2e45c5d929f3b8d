//! Stops the parser before it overflows the stack or backtracks for ever.
//!
//! The parser has no limit of its own, and nesting cannot be counted without parsing: think of
//! regular expressions, JSX text and `- - - x`. But it takes a token for every level it goes
//! down, so the lexer can watch the stack, and stop when too much is used.

use std::ops::Range;

use rustc_hash::FxHashMap;
use swc_atoms::Atom;
use swc_common::{BytePos, Span};
use swc_ecma_ast::EsVersion;
use swc_ecma_parser::{
    Context, Lexer, SyntaxFlags,
    error::Error,
    input::Tokens,
    unstable::{Token, TokenAndSpan, TokenFlags, TokenValue},
};

use super::{culprit::Culprit, modifiers, stack, watched_tokens::WatchedTokens};
use crate::{
    Fault,
    syntax::text::{next_token, range},
};

const STACK_BYTES: usize = 16 << 20;

/// The parser reads `else if` in a loop, but walks the whole chain for each new branch.
const MAX_BRANCHES: usize = 20_000;

#[derive(Clone)]
pub struct Guarded<'a> {
    lexer: Lexer<'a>,
    source: &'a str,
    stack_base: usize,
    /// TypeScript's grammar makes the parser read some tokens many times.
    tokens_left: usize,
    /// The latest tokens, oldest first.
    recent: [Token; 4],
    open_braces: isize,
    /// The length of the latest `else if` chain, by the number of braces around it.
    branches: FxHashMap<isize, usize>,
    culprit: Culprit,
    pub watched_tokens: WatchedTokens,
}

#[cold]
fn stop(at: Span, message: &str, help: &str) -> ! {
    stack::stop(Fault::error(range(&at), message).help(help))
}

fn stack_position() -> usize {
    let local = 0u8;
    (&raw const local).addr()
}

impl<'a> Guarded<'a> {
    pub fn new(lexer: Lexer<'a>, source: &'a str) -> Self {
        Self {
            lexer,
            source,
            stack_base: stack_position(),
            tokens_left: 5_000_000 + source.len().saturating_mul(10),
            recent: [Token::Eof; 4],
            open_braces: 0,
            branches: FxHashMap::default(),
            culprit: Culprit::default(),
            watched_tokens: WatchedTokens::default(),
        }
    }

    fn watch(&mut self, read: impl FnOnce(&mut Lexer<'a>) -> TokenAndSpan) -> TokenAndSpan {
        let next = read(&mut self.lexer);
        self.culprit.note(&next);
        self.tokens_left -= 1;
        if self.tokens_left == 0 || self.stack_base.abs_diff(stack_position()) > STACK_BYTES {
            stack::stop(stack::too_deep(range(&self.culprit.span)));
        }
        match next.token {
            Token::LBrace | Token::TemplateHead | Token::TemplateMiddle => self.open_braces += 1,
            Token::RBrace => self.open_braces -= 1,
            Token::If => self.count_branch(next.span),
            _ => {}
        }
        let [_, a, b, c] = self.recent;
        self.recent = [a, b, c, next.token];
        next
    }

    fn noted(&mut self, token: TokenAndSpan) -> TokenAndSpan {
        self.watched_tokens.note(&token);
        token
    }

    /// The lexer counts a `<!--` or `-->` comment as part of the token after it.
    fn without_comment(&self, mut token: TokenAndSpan) -> TokenAndSpan {
        let Range { start, end } = range(&token.span);
        if let Some([b'<', b'!', ..] | [b'-', b'-', b'>', ..]) =
            self.source.as_bytes().get(start..end)
        {
            token.span.lo = BytePos(next_token(self.source, start).min(end) as u32 + 1);
        }
        token
    }

    fn count_branch(&mut self, at: Span) {
        let count = self.branches.entry(self.open_braces).or_default();
        *count = if self.recent[3] == Token::Else {
            *count + 1
        } else {
            1
        };
        if *count > MAX_BRANCHES {
            let message = format!("this is a chain of more than {MAX_BRANCHES} branches");
            stop(at, &message, "use a switch or a table");
        }
    }
}

macro_rules! forward {
    (& $($name:ident($($argument:ident: $type:ty),*) $(-> $result:ty)?;)*) => {
        $(fn $name(&self, $($argument: $type),*) $(-> $result)? {
            self.lexer.$name($($argument),*)
        })*
    };
    (mut $($name:ident($($argument:ident: $type:ty),*) $(-> $result:ty)?;)*) => {
        $(fn $name(&mut self, $($argument: $type),*) $(-> $result)? {
            Tokens::$name(&mut self.lexer, $($argument),*)
        })*
    };
    (noted $($name:ident($($argument:ident: $type:ty),*);)*) => {
        $(fn $name(&mut self, $($argument: $type),*) -> TokenAndSpan {
            let next = Tokens::$name(&mut self.lexer, $($argument),*);
            self.noted(next)
        })*
    };
}

impl<'a> Tokens for Guarded<'a> {
    type Checkpoint = <Lexer<'a> as Tokens>::Checkpoint;

    fn next_token(&mut self) -> TokenAndSpan {
        let previous = self.recent[3];
        let mut next = self.watch(Tokens::next_token);
        if !modifiers::is_modifier(next.token) {
            return self.noted(self.without_comment(next));
        }
        if modifiers::precedes_declare(previous, &next, self.source) && self.syntax().typescript() {
            // The parser gets the modifiers and `declare` as one token.
            while !matches!(next.token, Token::Declare | Token::Eof) {
                let following = self.watch(Tokens::next_token);
                (next.token, next.span.hi) = (following.token, following.span.hi);
            }
        } else if modifiers::is_name(previous, &next, self.source) && self.syntax().typescript() {
            let name = next.token.to_string().into();
            self.set_token_value(Some(TokenValue::Word(name)));
            next.token = Token::Ident;
        }
        self.noted(self.without_comment(next))
    }

    fn first_token(&mut self) -> TokenAndSpan {
        let first = self.lexer.first_token();
        self.culprit.note(&first);
        self.noted(self.without_comment(first))
    }

    /// The parser panics on `<a:b.c`.
    fn scan_jsx_identifier(&mut self, start: BytePos) -> TokenAndSpan {
        let name = self.lexer.scan_jsx_identifier(start);
        if let [Token::Colon, _, Token::Dot, _] = self.recent {
            let message = "a tag cannot have both a namespace and a member";
            stop(name.span, message, "write it as <a:b> or <a.b>");
        }
        self.noted(name)
    }

    fn rescan_template_token(&mut self, start: BytePos, with_back_tick: bool) -> TokenAndSpan {
        let text = self.watch(|lexer| lexer.rescan_template_token(start, with_back_tick));
        self.noted(text)
    }

    fn scan_jsx_token(&mut self) -> TokenAndSpan {
        let next = self.watch(Tokens::scan_jsx_token);
        self.noted(next)
    }

    forward! { &
        ctx() -> Context;
        syntax() -> SyntaxFlags;
        target() -> EsVersion;
        checkpoint_save() -> Self::Checkpoint;
        read_string(span: Span) -> &str;
        read_atom(span: Span) -> Atom;
        start_pos() -> BytePos;
        end_pos() -> BytePos;
        has_errors() -> bool;
        diagnostic_checkpoint_save() -> (usize, usize);
        token_flags() -> TokenFlags;
        clone_token_value() -> Option<TokenValue>;
        get_token_value() -> Option<&TokenValue>;
    }

    forward! { mut
        set_ctx(ctx: Context);
        ctx_mut() -> &mut Context;
        checkpoint_load(checkpoint: Self::Checkpoint);
        try_load_lookahead(checkpoint: Self::Checkpoint) -> bool;
        set_expr_allowed(allow: bool);
        set_next_regexp(start: Option<BytePos>);
        add_error(error: Error);
        add_module_mode_error(error: Error);
        take_errors() -> Vec<Error>;
        diagnostic_checkpoint_load(checkpoint: (usize, usize));
        take_script_module_errors() -> Vec<Error>;
        set_defer_comments(defer: bool);
        swap_defer_comments(defer: bool) -> Option<bool>;
        finalize_comments();
        update_token_flags(update: impl FnOnce(&mut TokenFlags));
        take_token_value() -> Option<TokenValue>;
        set_token_value(value: Option<TokenValue>);
    }

    forward! { noted
        scan_jsx_open_el_terminal_token();
        rescan_jsx_open_el_terminal_token(reset: BytePos);
        rescan_jsx_token(reset: BytePos);
        rescan_type_gt(span: Span);
        scan_jsx_attribute_value();
    }
}
