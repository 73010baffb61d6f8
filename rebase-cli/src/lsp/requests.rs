//! From each request to the core's answer, and back to the protocol.

use std::collections::HashMap;
use std::panic::{AssertUnwindSafe, catch_unwind};

use lsp_server::{ErrorCode, Request, Response};
use lsp_types::request::{
    CodeActionRequest, Completion, DocumentSymbolRequest, GotoDefinition, HoverRequest, PrepareRenameRequest,
    References, Rename, Request as Method, Shutdown, WorkspaceSymbolRequest,
};
use lsp_types::{
    CodeAction, CodeActionKind, CodeActionOrCommand, CodeActionParams, CompletionItem, CompletionItemKind,
    CompletionList, Documentation, Hover, HoverContents, MarkupContent, MarkupKind, PrepareRenameResponse,
    SymbolInformation, TextDocumentPositionParams, TextEdit, WorkspaceEdit,
};
use rebase_core::unstable::editor::{Analysis, Cursor, Edit, Heading, OfferKind, SymbolKind};

use super::checker::Checker;
use super::documents::{Documents, path_of, point, range};
use super::published::{Published, diagnostic};

pub struct Answerer<'a> {
    pub documents: &'a Documents,
    pub checker: &'a Checker,
    pub published: &'a Published,
}

impl Answerer<'_> {
    pub fn answer(&self, request: Request) -> Response {
        match request.method.as_str() {
            Shutdown::METHOD => Response::new_ok(request.id, ()),
            Completion::METHOD => respond::<Completion>(request, |params| {
                Ok(self.complete(&params.text_document_position).map(Into::into))
            }),
            HoverRequest::METHOD => {
                respond::<HoverRequest>(request, |params| Ok(self.hover(&params.text_document_position_params)))
            }
            GotoDefinition::METHOD => respond::<GotoDefinition>(request, |params| {
                let at = &params.text_document_position_params;
                let place = self.ask(at, Analysis::definition).or_else(|| self.guess(at, Analysis::guess_definition));
                Ok(place.map(|place| self.documents.locations([&place]).into()))
            }),
            References::METHOD => respond::<References>(request, |params| {
                let find = |analysis: &Analysis, cursor: Cursor<'_>| {
                    Some(analysis.references(cursor, params.context.include_declaration))
                };
                Ok(self.ask(&params.text_document_position, find).map(|places| self.documents.locations(&places)))
            }),
            PrepareRenameRequest::METHOD => respond::<PrepareRenameRequest>(request, |params| {
                let name = self.ask(&params, |analysis, cursor| Some(analysis.prepare_rename(cursor))).transpose()?;
                Ok(name.map(|(place, placeholder)| PrepareRenameResponse::RangeWithPlaceholder {
                    range: range(&place),
                    placeholder,
                }))
            }),
            Rename::METHOD => respond::<Rename>(request, |params| {
                let rename = |analysis: &Analysis, cursor: Cursor<'_>| {
                    Some(analysis.rename(cursor, &params.new_name, &self.checker.parses))
                };
                Ok(self
                    .ask(&params.text_document_position, rename)
                    .transpose()?
                    .map(|edits| self.workspace_edit(&edits)))
            }),
            DocumentSymbolRequest::METHOD => respond::<DocumentSymbolRequest>(request, |params| {
                let headings = self
                    .checker
                    .latest()
                    .zip(path_of(&params.text_document.uri))
                    .map(|(analysis, path)| analysis.headings_in(&path));
                Ok(headings.map(|headings| self.symbols(&headings).into()))
            }),
            WorkspaceSymbolRequest::METHOD => respond::<WorkspaceSymbolRequest>(request, |params| {
                let headings = self.checker.latest().map(|analysis| analysis.headings_matching(&params.query));
                Ok(headings.map(|headings| lsp_types::WorkspaceSymbolResponse::Flat(self.symbols(&headings))))
            }),
            CodeActionRequest::METHOD => respond::<CodeActionRequest>(request, |params| Ok(self.quick_fixes(&params))),
            other => {
                Response::new_err(request.id, ErrorCode::MethodNotFound as i32, format!("there is no method `{other}`"))
            }
        }
    }

    /// Asks the check of the text as it is.
    fn ask<R>(
        &self,
        at: &TextDocumentPositionParams,
        question: impl FnOnce(&Analysis, Cursor<'_>) -> Option<R>,
    ) -> Option<R> {
        question(self.checker.latest()?, Cursor { path: &path_of(&at.text_document.uri)?, point: point(at.position) })
    }

    /// Asks the last check that was whole, about the text as it is.
    fn guess<R>(
        &self,
        at: &TextDocumentPositionParams,
        question: impl FnOnce(&Analysis, Cursor<'_>, &str) -> Option<R>,
    ) -> Option<R> {
        let path = &path_of(&at.text_document.uri)?;
        question(
            self.checker.latest_whole()?,
            Cursor { path, point: point(at.position) },
            self.documents.buffers.get(path)?,
        )
    }

    fn complete(&self, at: &TextDocumentPositionParams) -> Option<CompletionList> {
        let completions = self.guess(at, Analysis::complete)?;
        let items = completions.offers.into_iter().enumerate().map(|(position, offer)| CompletionItem {
            label: offer.label,
            kind: Some(match offer.kind {
                OfferKind::Keyword => CompletionItemKind::KEYWORD,
                OfferKind::Type => CompletionItemKind::CLASS,
                OfferKind::Field => CompletionItemKind::FIELD,
                OfferKind::Variant => CompletionItemKind::ENUM_MEMBER,
                OfferKind::Row => CompletionItemKind::REFERENCE,
            }),
            detail: offer.detail,
            documentation: offer.doc.map(|doc| Documentation::MarkupContent(markdown(doc))),
            // In the order that they are declared.
            sort_text: Some(format!("{position:04}")),
            text_edit: Some(TextEdit::new(range(&completions.place), offer.text).into()),
            ..CompletionItem::default()
        });
        Some(CompletionList { is_incomplete: completions.has_more, items: items.collect() })
    }

    fn hover(&self, at: &TextDocumentPositionParams) -> Option<Hover> {
        let (place, text) = self.ask(at, Analysis::hover).or_else(|| self.guess(at, Analysis::guess_hover))?;
        Some(Hover { contents: HoverContents::Markup(markdown(text)), range: Some(range(&place)) })
    }

    fn quick_fixes(&self, params: &CodeActionParams) -> Option<Vec<CodeActionOrCommand>> {
        let (start, end) = (point(params.range.start), point(params.range.end));
        let problems = self.published.in_file(&path_of(&params.text_document.uri)?).iter();
        let fixes = problems.filter_map(|problem| {
            let (meant, edit) = problem.fix.as_ref()?;
            let is_near = problem.place.start <= end && start <= problem.place.end.max(edit.place.end);
            let action = CodeAction {
                title: format!("Change to `{meant}`"),
                kind: Some(CodeActionKind::QUICKFIX),
                diagnostics: Some(vec![diagnostic(problem, self.documents)]),
                edit: Some(self.workspace_edit(std::slice::from_ref(edit))),
                is_preferred: Some(true),
                ..CodeAction::default()
            };
            is_near.then_some(action.into())
        });
        Some(fixes.collect())
    }

    #[expect(clippy::mutable_key_type, reason = "the protocol's own type")]
    fn workspace_edit(&self, edits: &[Edit]) -> WorkspaceEdit {
        let mut changes: HashMap<_, Vec<TextEdit>> = HashMap::new();
        for (location, edit) in self.documents.locations(edits.iter().map(|edit| &edit.place)).into_iter().zip(edits) {
            changes.entry(location.uri).or_default().push(TextEdit::new(location.range, edit.text.clone()));
        }
        WorkspaceEdit::new(changes)
    }

    fn symbols(&self, headings: &[Heading]) -> Vec<SymbolInformation> {
        let locations = self.documents.locations(headings.iter().map(|heading| &heading.place));
        #[expect(deprecated, reason = "the struct cannot be made without that field")]
        let symbol = |(heading, location): (&Heading, _)| SymbolInformation {
            name: heading.name.clone(),
            kind: match heading.kind {
                SymbolKind::Table => lsp_types::SymbolKind::CLASS,
                SymbolKind::Struct => lsp_types::SymbolKind::STRUCT,
                SymbolKind::Enum => lsp_types::SymbolKind::ENUM,
                SymbolKind::Field => lsp_types::SymbolKind::FIELD,
                SymbolKind::Variant => lsp_types::SymbolKind::ENUM_MEMBER,
                SymbolKind::Row => lsp_types::SymbolKind::CONSTANT,
            },
            tags: None,
            deprecated: None,
            location,
            container_name: heading.owner.clone(),
        };
        headings.iter().zip(locations).map(symbol).collect()
    }
}

fn respond<M: Method>(request: Request, answer: impl FnOnce(M::Params) -> Result<M::Result, String>) -> Response {
    let refusal = |code: ErrorCode, message: String| Response::new_err(request.id.clone(), code as i32, message);
    let params = match serde_json::from_value(request.params) {
        Ok(params) => params,
        Err(cause) => return refusal(ErrorCode::InvalidParams, cause.to_string()),
    };
    // A fault in one answer must not cost the editor its server.
    match catch_unwind(AssertUnwindSafe(|| answer(params))) {
        Ok(Ok(result)) => Response::new_ok(request.id.clone(), result),
        Ok(Err(message)) => refusal(ErrorCode::RequestFailed, message),
        Err(_) => refusal(ErrorCode::InternalError, "ReBase failed; its log has the cause".to_owned()),
    }
}

fn markdown(value: String) -> MarkupContent {
    MarkupContent { kind: MarkupKind::Markdown, value }
}
