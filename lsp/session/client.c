#include "lsp/session/client.h"

#include <string.h>

static const char *const unit_names[] = {
    [MX_UNIT_UTF8] = "utf-8", [MX_UNIT_UTF16] = "utf-16", [MX_UNIT_CHARACTER] = "utf-32"};

const char *column_unit_name(MxColumnUnit unit) {
    return unit_names[unit];
}

// The client lists them in its order of preference.
static MxColumnUnit choose_unit(const json_t *offered) {
    for (size_t i = 0; i < json_array_size(offered); i++) {
        const char *name = json_string_value(json_array_get(offered, i));
        for (size_t unit = 0; name && unit < MX_COUNT(unit_names); unit++)
            if (strcmp(name, unit_names[unit]) == 0)
                return (MxColumnUnit)unit;
    }
    return MX_UNIT_UTF16;
}

static bool can(const json_t *capabilities, const char *path) {
    return json_is_true(json_path(capabilities, path));
}

static bool can_fade(const json_t *tags) {
    for (size_t i = 0; i < json_array_size(tags); i++)
        if (json_integer_value(json_array_get(tags, i)) == DIAGNOSTIC_TAG_UNNECESSARY)
            return true;
    return false;
}

static bool is_string(const json_t *json, const char *wanted) {
    return json_is_string(json) && strcmp(json_string_value(json), wanted) == 0;
}

static Markup choose_markup(const json_t *capabilities) {
    const json_t *formats = json_path(capabilities, "textDocument.hover.contentFormat");
    if (!is_string(json_array_get(formats, 0), "markdown"))
        return MARKUP_PLAIN;
    return is_string(json_path(capabilities, "general.markdown.parser"), "marked")
               ? MARKUP_RENDERED_MARKDOWN
               : MARKUP_MARKDOWN;
}

Client client_from_json(const json_t *capabilities) {
    const json_t *text = json_object_get(capabilities, "textDocument");
    return (Client){
        .unit = choose_unit(json_path(capabilities, "general.positionEncodings")),
        .hover_markup = choose_markup(capabilities),
        .lens_refresh = can(capabilities, "workspace.codeLens.refreshSupport"),
        .hint_refresh = can(capabilities, "workspace.inlayHint.refreshSupport"),
        .configuration = can(capabilities, "workspace.configuration"),
        .configuration_registration =
            can(capabilities, "workspace.didChangeConfiguration.dynamicRegistration"),
        .versioned_edits = can(capabilities, "workspace.workspaceEdit.documentChanges"),
        .apply_edit = can(capabilities, "workspace.applyEdit"),
        .progress = can(capabilities, "window.workDoneProgress"),
        .show_document = can(capabilities, "window.showDocument.support"),
        .snippets = can(text, "completion.completionItem.snippetSupport"),
        .related_information = can(text, "publishDiagnostics.relatedInformation"),
        .fading = can_fade(json_path(text, "publishDiagnostics.tagSupport.valueSet")),
        .action_literals = json_is_object(json_path(text, "codeAction.codeActionLiteralSupport")),
        .preferred_actions = can(text, "codeAction.isPreferredSupport"),
        .prepare_rename = can(text, "rename.prepareSupport"),
        .nested_symbols = can(text, "documentSymbol.hierarchicalDocumentSymbolSupport"),
        .label_offsets =
            can(text, "signatureHelp.signatureInformation.parameterInformation.labelOffsetSupport"),
        .pins = can(capabilities, "experimental.mxPins"),
        .virtual_prelude = can(capabilities, "experimental.mxPrelude"),
        .views = can(capabilities, "experimental.mxViews"),
        .cost_view = can(capabilities, "experimental.mxCostView"),
    };
}
