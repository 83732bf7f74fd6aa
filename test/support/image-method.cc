// SPDX-License-Identifier: GPL-2.0-only

#include "image-method.h"

#include <Eigen/Geometry>
#include <cmath>
#include <map>

namespace ns3::indoortest
{
namespace
{

using Complex = std::complex<double>;
using Point = Eigen::Vector3d;
using FieldVector = Eigen::Vector3cd;

/// A flat rectangle.
struct Panel
{
    enum Role
    {
        WALL,
        SLAB_FACE, //!< reflects on the side of its normal, and lets everything pass
        SHEET,     //!< only attenuates
    };

    Point corner;
    Point u;
    Point v;
    Role role;
    std::string construction;
    std::vector<FloorPlan::Patch> patches{};

    Point Normal() const
    {
        return u.cross(v).normalized();
    }

    /// \return how far from a to b the line meets the panel, if it does between them
    std::optional<double> Meet(const Point& a, const Point& b) const
    {
        const double t = Normal().dot(corner - a) / Normal().dot(b - a);
        const Point at = a + t * (b - a) - corner;
        const bool inside =
            at.dot(u) > 0 && at.dot(u) < u.dot(u) && at.dot(v) > 0 && at.dot(v) < v.dot(v);
        return t > 1e-9 && t < 1 - 1e-9 && inside ? std::optional(t) : std::nullopt;
    }

    const std::string& ConstructionAt(const Point& point) const
    {
        const double along = (point - corner).dot(u.normalized());
        for (const auto& patch : patches)
        {
            if (along > patch.start && along < patch.start + patch.width &&
                point.z() - corner.z() < patch.top.value_or(1e9))
            {
                return patch.construction;
            }
        }
        return construction;
    }
};

class ImageMethod
{
  public:
    ImageMethod(const FloorPlan& plan, double frequency)
        : m_plan(plan),
          m_frequency(frequency),
          m_k(2 * M_PI * frequency / 299792458)
    {
        AddGround(plan.storeys[0]);
        for (const auto& storey : plan.storeys)
        {
            const double z = storey.elevation;
            AddSlab(storey.outline, storey.floor, z, -1);
            AddSlab(storey.outline, storey.ceiling, z + storey.height, 1);
            for (const auto& wall : storey.walls)
            {
                AddWall(wall.from,
                        wall.to,
                        z,
                        z + wall.top.value_or(storey.height),
                        wall.construction);
                m_panels.back().patches = wall.patches;
            }
            for (const auto& object : storey.objects)
            {
                for (std::size_t i = 0; i < 4; ++i)
                {
                    AddWall(object.outline[i],
                            object.outline[(i + 1) % 4],
                            z + object.bottom,
                            z + *object.top,
                            object.construction);
                }
                AddLevel(object.outline, z + *object.top, 1, Panel::SHEET, object.construction);
                AddLevel(object.outline, z + object.bottom, 1, Panel::SHEET, object.construction);
            }
        }
    }

    /// Tries the sequence so far, and then every longer one.
    void Search(std::vector<Point>& images, std::vector<const Panel*>& sequence, int spare)
    {
        Evaluate(images, sequence);
        for (const Panel& panel : m_panels)
        {
            const double height = panel.Normal().dot(images.back() - panel.corner);
            if (spare > 0 &&
                (panel.role == Panel::WALL || (panel.role == Panel::SLAB_FACE && height > 0)))
            {
                images.emplace_back(Point(images.back() - 2 * height * panel.Normal()));
                sequence.push_back(&panel);
                Search(images, sequence, spare - 1);
                images.pop_back();
                sequence.pop_back();
            }
        }
    }

    Point txAxis;
    Point rx;
    Point rxAxis;
    ImageSum sum{0, 0};

  private:
    void AddWall(FloorPlan::Point a,
                 FloorPlan::Point b,
                 double bottom,
                 double top,
                 const std::string& construction)
    {
        m_panels.push_back({{a.x, a.y, bottom},
                            {b.x - a.x, b.y - a.y, 0},
                            {0, 0, top - bottom},
                            Panel::WALL,
                            construction});
    }

    void AddLevel(const FloorPlan::Polygon& outline,
                  double z,
                  double up,
                  Panel::Role role,
                  const std::string& construction)
    {
        const auto low = outline.empty() ? FloorPlan::Point{-1e4, -1e4} : outline[0];
        const auto high = outline.empty() ? FloorPlan::Point{1e4, 1e4} : outline[2];
        const Point x(high.x - low.x, 0, 0);
        const Point y(0, high.y - low.y, 0);
        m_panels.push_back({{low.x, low.y, z}, up > 0 ? x : y, up > 0 ? y : x, role, construction});
    }

    void AddSlab(const FloorPlan::Polygon& outline,
                 const std::string& construction,
                 double z,
                 double up)
    {
        if (!construction.empty())
        {
            const double thickness = m_plan.constructions.at(construction)[0].thickness;
            AddLevel(outline, z, -up, Panel::SLAB_FACE, construction);
            AddLevel(outline, z + up * thickness / 2, up, Panel::SHEET, construction);
            AddLevel(outline, z + up * thickness, up, Panel::SLAB_FACE, construction);
        }
    }

    /// Surrounds a floor at z = 0 with medium dry ground of ITU-R P.2040, too deep to see through.
    void AddGround(const FloorPlan::Storey& storey)
    {
        if (storey.outline.empty() || storey.floor.empty())
        {
            return;
        }
        m_plan.materials["soil"] = {15 * std::pow(m_frequency / 1e9, -0.1), 0, 0.035, 1.63};
        m_plan.constructions["soil"] = {{"soil", 50}};
        const auto [left, near] = storey.outline[0];
        const auto [right, far] = storey.outline[2];
        for (const FloorPlan::Polygon& part : {FloorPlan::Polygon{{-1e4, -1e4}, {}, {left, 1e4}},
                                               FloorPlan::Polygon{{right, -1e4}, {}, {1e4, 1e4}},
                                               FloorPlan::Polygon{{left, -1e4}, {}, {right, near}},
                                               FloorPlan::Polygon{{left, far}, {}, {right, 1e4}}})
        {
            AddLevel(part, 0, 1, Panel::SLAB_FACE, "soil");
        }
    }

    /// Uses the ratio of H for p, with the basis vectors to match.
    FieldVector Interact(const FieldVector& field,
                         const Panel& panel,
                         const Point& at,
                         const Point& in,
                         const Point& out) const
    {
        const bool reflects = (in - out).norm() > 1e-9;
        const std::string& construction = panel.ConstructionAt(at);
        if (construction == FloorPlan::OPENING)
        {
            return field * (reflects ? 0.0 : 1.0);
        }
        const auto& layer = m_plan.constructions.at(construction)[0];
        const auto material = *m_plan.FindMaterial(layer.material);
        const Complex epsilon = material.GetPermittivity(m_frequency);
        const double cosine = std::abs(in.dot(panel.Normal()));
        const Complex q = std::sqrt(epsilon - 1.0 + cosine * cosine);
        const Complex pass = std::exp(Complex(0, -m_k * layer.thickness) * q);
        const auto airy = [&](Complex r, double onMetal) {
            if (material.perfectConductor)
            {
                return Complex(reflects ? onMetal : 0);
            }
            return (reflects ? r * (1.0 - pass * pass) : (1.0 - r * r) * pass) /
                   (1.0 - r * r * pass * pass);
        };
        const Complex advance =
            std::polar(1.0, panel.role == Panel::SLAB_FACE ? 0 : m_k * layer.thickness * cosine);
        const Point s = in.cross(panel.Normal()).normalized();
        const auto part = [&](const Point& basis) { return basis.cast<Complex>().dot(field); };
        return advance * (airy((cosine - q) / (cosine + q), -1) * part(s) * s.cast<Complex>() +
                          airy((epsilon * cosine - q) / (epsilon * cosine + q), 1) *
                              part(s.cross(in)) * s.cross(out).cast<Complex>());
    }

    void Evaluate(const std::vector<Point>& images, const std::vector<const Panel*>& sequence)
    {
        std::vector<Point> points(images.size() + 1, rx);
        points[0] = images[0];
        for (std::size_t i = sequence.size(); i > 0; --i)
        {
            const auto t = sequence[i - 1]->Meet(points[i + 1], images[i]);
            if (!t)
            {
                return;
            }
            points[i] = points[i + 1] + *t * (images[i] - points[i + 1]);
        }
        Point way = (points[1] - points[0]).normalized();
        FieldVector field = (txAxis - way * way.dot(txAxis)).cast<Complex>();
        for (std::size_t i = 0; i + 1 < points.size(); ++i)
        {
            std::map<double, const Panel*> crossed;
            for (const Panel& panel : m_panels)
            {
                if (const auto t = panel.Meet(points[i], points[i + 1]);
                    t && panel.role != Panel::SLAB_FACE)
                {
                    crossed[*t] = &panel;
                }
            }
            for (const auto& [t, panel] : crossed)
            {
                field =
                    Interact(field, *panel, points[i] + t * (points[i + 1] - points[i]), way, way);
            }
            if (i < sequence.size())
            {
                const Point next = (points[i + 2] - points[i + 1]).normalized();
                field = Interact(field, *sequence[i], points[i + 1], way, next);
                way = next;
            }
        }
        const double length = (rx - images.back()).norm();
        sum.field += 1.5 * rxAxis.cast<Complex>().dot(field) *
                     std::polar(1 / (2 * m_k * length), -m_k * length);
        sum.paths += field.norm() > 0 ? 1 : 0;
    }

    FloorPlan m_plan;
    double m_frequency;
    double m_k;
    std::vector<Panel> m_panels;
};

} // namespace

ImageSum
SumImages(const FloorPlan& plan,
          double frequency,
          int reflections,
          const Vector& tx,
          const Vector& txAxis,
          const Vector& rx,
          const Vector& rxAxis)
{
    const auto convert = [](const Vector& v) { return Point(v.x, v.y, v.z); };
    ImageMethod method(plan, frequency);
    method.txAxis = convert(txAxis).normalized();
    method.rx = convert(rx);
    method.rxAxis = convert(rxAxis).normalized();
    std::vector<Point> images{convert(tx)};
    std::vector<const Panel*> sequence;
    method.Search(images, sequence, reflections);
    return method.sum;
}

} // namespace ns3::indoortest
