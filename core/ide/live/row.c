#include "ide/live/row.h"

enum {
    GAP_WIDTH = 3,                       // editors put " | " between lenses
    ROW_ROOM = MX_ROW_WIDTH + GAP_WIDTH, // with a gap after the last too
};

// With each elastic piece cut to `cap`.
static size_t title_width(Title title, size_t cap) {
    size_t width = 0;
    MX_EACH (const Piece, piece, title)
        width += piece->elastic ? MX_MIN(piece->width, cap) : piece->width;
    return width;
}

Piece piece_of(const char *text, bool elastic) {
    return (Piece){text, (uint32_t)mx_utf8_width(text), elastic};
}

const char *title_text(MxArena *arena, Title title, size_t cap) {
    if (title.count == 1 && !title.items->elastic)
        return title.items->text;
    MxText text = mx_text(arena);
    mx_text_reserve(&text, MX_ROW_WIDTH);
    MX_EACH (const Piece, piece, title) {
        bool is_cut = piece->elastic && piece->width > cap;
        mx_text_add(&text, is_cut ? mx_shortened(arena, piece->text, cap) : piece->text);
    }
    return mx_text_string(&text);
}

static size_t room_needed(const Draft *draft) {
    return MX_MIN(draft->width, draft->least_width) + GAP_WIDTH;
}

static size_t room_wanted(const Draft *draft) {
    return draft->width + GAP_WIDTH;
}

static size_t total_room(Drafts row, size_t (*room)(const Draft *)) {
    size_t total = 0;
    MX_EACH (const Draft, draft, row)
        total += draft->dropped ? 0 : room(draft);
    return total;
}

// Those up to a type make way before anything is cut short, and the others when that is not enough.
static void drop_lesser(Drafts row) {
    size_t kept = row.count;
    for (Rank rank = 0; rank < RANK_COUNT; rank++) {
        size_t (*room)(const Draft *) = rank <= RANK_TYPE ? room_wanted : room_needed;
        size_t total = total_room(row, room);
        if (total <= ROW_ROOM)
            return;
        for (size_t i = row.count; i-- > 0 && kept > 1 && total > ROW_ROOM;) {
            if (row.items[i].rank != rank)
                continue;
            row.items[i].dropped = true;
            total -= room(&row.items[i]);
            kept--;
        }
    }
}

// The longest pieces are cut first.
static const char *cut_to(MxArena *arena, Title title, size_t width) {
    size_t cap = width;
    while (cap > 1 && title_width(title, cap) > width)
        cap--;
    return mx_shortened(arena, title_text(arena, title, cap), width);
}

static void fit_row(MxArena *arena, Drafts row, MxLenses *lenses) {
    MX_EACH (Draft, draft, row)
        draft->width = title_width(draft->title, SIZE_MAX);
    drop_lesser(row);
    size_t spare = ROW_ROOM - MX_MIN(total_room(row, room_needed), (size_t)ROW_ROOM);
    MX_EACH (Draft, draft, row) {
        if (draft->dropped)
            continue;
        size_t least = MX_MIN(room_needed(draft) - GAP_WIDTH, (size_t)MX_ROW_WIDTH);
        size_t room = least + spare;
        bool fits = draft->width <= room;
        draft->lens.command.title =
            fits ? title_text(arena, draft->title, SIZE_MAX) : cut_to(arena, draft->title, room);
        spare = room - (fits ? draft->width : mx_utf8_width(draft->lens.command.title));
        MX_PUSH(arena, *lenses, draft->lens);
    }
}

// Insertion keeps each row's order, which qsort would not, and only the pins are out of place.
static void sort_by_anchor(Drafts drafts) {
    for (size_t i = 1; i < drafts.count; i++) {
        if (drafts.items[i - 1].lens.anchor.start <= drafts.items[i].lens.anchor.start)
            continue;
        Draft draft = drafts.items[i];
        size_t at = i;
        for (; at > 0 && drafts.items[at - 1].lens.anchor.start > draft.lens.anchor.start; at--)
            drafts.items[at] = drafts.items[at - 1];
        drafts.items[at] = draft;
    }
}

MxLenses rows_fit(MxArena *arena, const MxLines *lines, Drafts drafts) {
    MxLenses lenses = {0};
    MX_RESERVE(arena, lenses, drafts.count + 1);
    sort_by_anchor(drafts);
    for (size_t first = 0, end = 0; first < drafts.count; first = end) {
        uint32_t line = mx_lines_line_at(lines, drafts.items[first].lens.anchor.start);
        uint32_t line_end = mx_lines_span(lines, line).end;
        for (end++; end < drafts.count && drafts.items[end].lens.anchor.start <= line_end;)
            end++;
        fit_row(arena, (Drafts){.items = drafts.items + first, .count = end - first}, &lenses);
    }
    return lenses;
}
