#include "cost/algebra/cone.h"

enum {
    MOST_CUTS = 64,  // a bit for each
    MOST_RAYS = 256, // a cut takes time that is cubic in them
};

static int64_t coordinate(Vector vector, uint32_t index) {
    return index < vector.count ? vector.items[index] : 0;
}

Vector vector_from_poly(MxArena *arena, Poly linear) {
    uint32_t count = linear.count == 0 ? 1 : (uint32_t)MX_LAST(linear).monomial + 1;
    int64_t *items = MX_NEW_ARRAY(arena, int64_t, count);
    MX_EACH (const Summand, summand, linear)
        items[summand->monomial] = summand->coefficient.top;
    return (Vector){items, count};
}

Poly vector_to_poly(MxArena *arena, Vector vector) {
    Summand *summands = MX_NEW_ARRAY(arena, Summand, vector.count);
    uint32_t count = 0;
    for (uint32_t i = 0; i < vector.count; i++)
        if (vector.items[i] != 0)
            summands[count++] = (Summand){i, fraction_whole(vector.items[i])};
    return (Poly){summands, count};
}

int64_t vector_dot(Vector a, Vector b, bool *overflowed) {
    int64_t sum = 0;
    for (uint32_t i = MX_MIN(a.count, b.count); i-- > 0;)
        sum = checked_multiply_add(a.items[i], b.items[i], sum, overflowed);
    return sum;
}

Vector vector_negated(MxArena *arena, Vector vector) {
    int64_t *items = MX_NEW_ARRAY(arena, int64_t, vector.count);
    for (uint32_t i = 0; i < vector.count; i++)
        items[i] = -vector.items[i];
    return (Vector){items, vector.count};
}

Cone cone_widened(MxArena *arena, Cone cone, uint32_t width) {
    // Other cones share the lines, so the next push must copy them.
    cone.lines.capacity = cone.lines.count;
    for (; cone.width < width; cone.width++) {
        int64_t *axis = MX_NEW_ARRAY(arena, int64_t, cone.width + 1);
        axis[cone.width] = 1;
        MX_PUSH(arena, cone.lines, (Vector){axis, cone.width + 1});
    }
    return cone;
}

typedef struct {
    Reasoner *reasoner;
    Vector normal;
    uint64_t bit;
    Cone result;
    bool overflowed;
} Cut;

static int64_t height_of(Cut *cut, Vector vector) {
    return vector_dot(cut->normal, vector, &cut->overflowed);
}

// Moves a vector into the cut's plane, along one that points above that.
static Vector into_plane(Cut *cut, Vector vector, Vector above) {
    int64_t excess = height_of(cut, vector);
    if (excess == 0)
        return vector;
    int64_t rise = height_of(cut, above);
    uint32_t count = MX_MAX(vector.count, above.count);
    int64_t *items = MX_NEW_ARRAY(cut->reasoner->arena, int64_t, count);
    for (uint32_t i = 0; i < count; i++) {
        int64_t step = checked_multiply_add(-excess, coordinate(above, i), 0, &cut->overflowed);
        items[i] = checked_multiply_add(rise, coordinate(vector, i), step, &cut->overflowed);
    }
    reduce_together(items, count);
    return (Vector){items, count};
}

static void keep_ray(Cut *cut, Vector vector, uint64_t touches) {
    MX_PUSH(cut->reasoner->arena, cut->result.rays, (Ray){vector, touches});
}

// Half of that line remains, as a ray.
static void cut_across_line(Cut *cut, const Cone *cone, const Vector *crossing) {
    MxArena *arena = cut->reasoner->arena;
    Vector above = height_of(cut, *crossing) > 0 ? *crossing : vector_negated(arena, *crossing);
    MX_EACH (const Vector, line, cone->lines)
        if (line != crossing)
            MX_PUSH(arena, cut->result.lines, into_plane(cut, *line, above));
    MX_EACH (const Ray, ray, cone->rays)
        keep_ray(cut, into_plane(cut, ray->vector, above), ray->touches | cut->bit);
    keep_ray(cut, above, cut->bit - 1);
}

// Two rays share an edge unless a third touches every plane that both do.
static bool are_adjacent(const Cone *cone, const Ray *a, const Ray *b) {
    uint64_t both = a->touches & b->touches;
    MX_EACH (const Ray, other, cone->rays)
        if (other != a && other != b && (other->touches & both) == both)
            return false;
    return true;
}

// Each edge that crosses the plane gives a new ray.
static void cut_across_edges(Cut *cut, const Cone *cone) {
    const Ray *rays = cone->rays.items;
    size_t count = cone->rays.count;
    int64_t *heights = MX_NEW_ARRAY(cut->reasoner->arena, int64_t, count);
    cut->result.lines = cone->lines;
    for (size_t i = 0; i < count; i++) {
        heights[i] = height_of(cut, rays[i].vector);
        if (heights[i] >= 0)
            keep_ray(cut, rays[i].vector, rays[i].touches | (heights[i] == 0 ? cut->bit : 0));
    }
    for (size_t i = 0; i < count && cut->result.rays.count <= MOST_RAYS; i++) {
        for (size_t j = 0; j < count && heights[i] < 0; j++) {
            reasoner_spend(cut->reasoner, count / 4);
            if (heights[j] > 0 && are_adjacent(cone, &rays[i], &rays[j]))
                keep_ray(cut, into_plane(cut, rays[i].vector, rays[j].vector),
                         (rays[i].touches & rays[j].touches) | cut->bit);
        }
    }
}

static const Vector *line_across(const Cone *cone, Vector normal, bool *overflowed) {
    MX_EACH (const Vector, line, cone->lines)
        if (vector_dot(normal, *line, overflowed) != 0)
            return line;
    return NULL;
}

bool cone_cut(Reasoner *reasoner, Cone *cone, Vector normal) {
    reasoner_spend(reasoner, 2 * (uint64_t)normal.count * (cone->lines.count + cone->rays.count));
    if (cone_lies_within(cone, normal))
        return true;
    if (cone->cuts == MOST_CUTS)
        return false;
    Cone wide = cone_widened(reasoner->arena, *cone, normal.count);
    Cut cut = {reasoner, normal, (uint64_t)1 << cone->cuts,
               .result = {.width = wide.width, .cuts = wide.cuts + 1}};
    const Vector *crossing = line_across(&wide, normal, &cut.overflowed);
    if (crossing)
        cut_across_line(&cut, &wide, crossing);
    else
        cut_across_edges(&cut, &wide);
    if (cut.overflowed || cut.result.rays.count > MOST_RAYS)
        return false;
    *cone = cut.result;
    return true;
}

bool cone_has_point(const Cone *cone) {
    MX_EACH (const Ray, ray, cone->rays)
        if (coordinate(ray->vector, 0) > 0)
            return true;
    return false;
}

static bool varies_along_line(const Cone *cone, Vector form) {
    bool overflowed = false;
    for (uint32_t i = cone->width; i < form.count; i++)
        if (form.items[i] != 0)
            return true;
    return line_across(cone, form, &overflowed) || overflowed;
}

bool cone_lies_within(const Cone *cone, Vector normal) {
    bool overflowed = false;
    MX_EACH (const Ray, ray, cone->rays)
        if (vector_dot(normal, ray->vector, &overflowed) < 0)
            return false;
    return !overflowed && !varies_along_line(cone, normal);
}

bool cone_least(const Cone *cone, Vector form, int64_t *least) {
    bool overflowed = false;
    *least = INT64_MAX;
    MX_EACH (const Ray, ray, cone->rays) {
        int64_t value = vector_dot(form, ray->vector, &overflowed);
        int64_t scale = coordinate(ray->vector, 0);
        if (scale > 0)
            *least = MX_MIN(*least, -divide_rounding_down(-value, scale));
        else if (value < 0)
            return false;
    }
    return *least != INT64_MAX && !overflowed && !varies_along_line(cone, form);
}
