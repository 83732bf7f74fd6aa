// SPDX-License-Identifier: GPL-2.0-only

#include "plan-canvas.h"

#include "../../model/support/text.h"
#include "colours.h"
#include "svg.h"

namespace ns3::indoorchannel
{

namespace
{

// In pixels.
constexpr double MAX_WIDTH = 900;
constexpr double MAX_HEIGHT = 640;
constexpr double BAR_WIDTH = 420;
constexpr double LEFT = 70;
constexpr double TOP = 62;
constexpr double FONT = 12;

constexpr std::size_t MAX_KEYS = 60;
constexpr const char* INK = "#222831";

std::string
Text(double x,
     double y,
     const std::string& text,
     const std::string& anchor = "start",
     std::vector<SvgAttribute> more = {})
{
    more.insert(more.begin(), {{"x", x}, {"y", y}, {"text-anchor", anchor}});
    return SvgElement("text", more, EscapeXml(text));
}

std::string
Path(const std::string& steps, const PlanCanvas::Style& style, const std::string& tip = "")
{
    std::vector<SvgAttribute> attributes{{"d", steps}, {"fill", style.fill}};
    if (style.stroke != "none")
    {
        attributes.insert(attributes.end(),
                          {{"stroke", style.stroke}, {"stroke-width", style.width}});
    }
    if (style.dashed)
    {
        attributes.emplace_back("stroke-dasharray", "4 3");
    }
    if (style.opacity < 1)
    {
        attributes.emplace_back("opacity", style.opacity);
    }
    return SvgElement("path",
                      attributes,
                      tip.empty() ? "" : SvgElement("title", {}, EscapeXml(tip)));
}

std::string
Box(double x, double y, double width, double height)
{
    return "M" + SvgPair(x, y) + "l" + SvgPair(width, 0) + " " + SvgPair(0, height) + " " +
           SvgPair(-width, 0) + "z";
}

std::string
Shift(double x, double y, const std::string& markup)
{
    return SvgElement("g", {{"transform", "translate(" + SvgPair(x, y) + ")"}}, markup);
}

/// \return round values from low to high, for an axis of that length
std::vector<double>
GetTicks(double low, double high, double pixels)
{
    const double step = RoundStepUp((high - low) * 42 / pixels);
    const double first = std::ceil(low / step - 1e-9);
    std::vector<double> ticks;
    for (int i = 0; i < pixels && (first + i) * step <= high + 1e-9 * step; ++i)
    {
        ticks.push_back((first + i) * step);
    }
    return ticks;
}

/// \return the ticks and labels under a horizontal axis, which lies at that y
std::string
HorizontalAxis(double low, double high, double width, double y, const std::string& label)
{
    std::string svg;
    const double digits = static_cast<double>(FormatNumber(std::round(high), 12).size());
    for (const double tick : GetTicks(low, high, width * std::min(1.0, 4 / digits)))
    {
        const double x = (tick - low) / (high - low) * width;
        svg += Path("M" + SvgPair(x, y) + "v5", {INK}) +
               Text(x, y + 18, FormatNumber(tick, 10), "middle");
    }
    return svg + Text(width / 2, y + 35, label, "middle");
}

} // namespace

double
RoundStepUp(double step)
{
    const double power = std::pow(10, std::floor(std::log10(step)));
    for (const double factor : {1, 2, 5})
    {
        if (factor * power >= step)
        {
            return factor * power;
        }
    }
    return 10 * power;
}

PlanCanvas::PlanCanvas(const PlanExtent& view)
    : m_view(view),
      m_scale(std::min(MAX_WIDTH / (view.high.x - view.low.x),
                       MAX_HEIGHT / (view.high.y - view.low.y))),
      m_size(ToPixels({view.high.x, view.low.y}))
{
}

double
PlanCanvas::GetScale() const
{
    return m_scale;
}

FloorPlan::Point
PlanCanvas::ToPixels(const FloorPlan::Point& point) const
{
    return {(point.x - m_view.low.x) * m_scale, (m_view.high.y - point.y) * m_scale};
}

void
PlanCanvas::DrawShape(const FloorPlan::Polygon& points, const Style& style, const std::string& tip)
{
    std::string steps;
    for (const auto& point : points)
    {
        const auto [x, y] = ToPixels(point);
        steps += (steps.empty() ? "M" : "L") + SvgPair(x, y);
    }
    m_shapes += Path(style.fill == "none" ? steps : steps + "z", style, tip);
}

void
PlanCanvas::DrawRaster(const Raster& raster)
{
    // One path for each colour, with a stroke for each run of cells, keeps the file small.
    std::vector<std::string> runs(raster.colours.size());
    for (std::size_t start = 0, end = 1; end <= raster.cells.size(); ++end)
    {
        if (end % raster.columns == 0 || raster.cells[end] != raster.cells[start])
        {
            runs.at(raster.cells[start]) += "M" + std::to_string(start % raster.columns) + " " +
                                            std::to_string(start / raster.columns) + "h" +
                                            std::to_string(end - start);
            start = end;
        }
    }
    std::string paths;
    for (std::size_t i = 0; i < runs.size(); ++i)
    {
        // A little wider than a cell, so that no viewer shows a seam between rows.
        paths += runs[i].empty() ? "" : Path(runs[i], {raster.colours[i], 1.04});
    }
    const double cell = raster.step * m_scale;
    const std::string scale = "scale(" + FormatNumber(cell) + " " + FormatNumber(-cell) + ")";
    m_shapes +=
        Shift(0,
              m_size.y - cell / 2,
              SvgElement("g", {{"transform", scale}, {"shape-rendering", "crispEdges"}}, paths));
}

void
PlanCanvas::DrawBackdrop(const Backdrop& backdrop)
{
    const auto& [low, high] = backdrop.extent;
    const auto [x, y] = ToPixels({low.x, high.y});
    m_shapes += SvgElement("image",
                           {{"x", x},
                            {"y", y},
                            {"width", (high.x - low.x) * m_scale},
                            {"height", (high.y - low.y) * m_scale},
                            {"preserveAspectRatio", "none"},
                            {"opacity", 0.6},
                            {"style", "mix-blend-mode:multiply"},
                            {"xmlns:xlink", "http://www.w3.org/1999/xlink"},
                            {"xlink:href", "data:image/jpeg;base64," + backdrop.jpeg}});
}

void
PlanCanvas::DrawMarker(const FloorPlan::Point& at,
                       const std::string& colour,
                       const std::string& label)
{
    const auto [x, y] = ToPixels(at);
    if (x < 0 || x > m_size.x || y < 0 || y > m_size.y)
    {
        return;
    }
    const std::string shown = Shorten(label, 24);
    const bool toLeft = x > m_size.x / 2 && x + 10 + FONT * EstimateWidth(shown) > m_size.x;
    const std::string text = Text(toLeft ? x - 9 : x + 9, y + 4, shown, toLeft ? "end" : "start");
    m_markers += SvgElement("circle",
                            {{"cx", x},
                             {"cy", y},
                             {"r", 5.5},
                             {"fill", colour},
                             {"stroke", "white"},
                             {"stroke-width", 2}});
    // The label is drawn twice, since not every viewer can paint a stroke under the fill.
    m_markers +=
        SvgElement("g",
                   {{"font-weight", "bold"}, {"stroke-linejoin", "round"}},
                   SvgElement("g", {{"stroke", "white"}, {"stroke-width", 3}}, text) + text);
}

void
PlanCanvas::AddKey(const Style& style, const std::string& label)
{
    if (m_labels.insert(style.stroke + style.fill + label).second)
    {
        m_keys.emplace_back(style, Shorten(label, 84));
    }
}

void
PlanCanvas::SetColourBar(double low, double high, const std::string& label)
{
    std::string stops;
    for (int i = 0; i <= 10; ++i)
    {
        stops +=
            SvgElement("stop", {{"offset", i / 10.0}, {"stop-color", GetScaleColour(i / 10.0)}});
    }
    m_colourBar = SvgElement("linearGradient", {{"id", "scale"}}, stops) +
                  Path(Box(0, 0, BAR_WIDTH, 14), {INK, 0.5, "url(#scale)"}) +
                  HorizontalAxis(low, high, BAR_WIDTH, 14, label);
}

std::string
PlanCanvas::GetAxes() const
{
    std::string svg = Path(Box(0, 0, m_size.x, m_size.y), {INK}) +
                      HorizontalAxis(m_view.low.x, m_view.high.x, m_size.x, m_size.y, "x (m)");
    for (const double tick : GetTicks(m_view.low.y, m_view.high.y, m_size.y))
    {
        const double y = ToPixels({0, tick}).y;
        svg += Path("M" + SvgPair(0, y) + "h-5", {INK}) +
               Text(-8, y + 4, FormatNumber(tick, 10), "end");
    }
    return svg + Text(-m_size.y / 2, 22 - LEFT, "y (m)", "middle", {{"transform", "rotate(-90)"}});
}

std::string
PlanCanvas::GetLegend(double& y, double width) const
{
    const std::size_t count = std::min(m_keys.size(), MAX_KEYS);
    double widest = 0;
    for (std::size_t i = 0; i < count; ++i)
    {
        widest = std::max(widest, 36 + FONT * EstimateWidth(m_keys[i].second));
    }
    std::string svg;
    double x = 0;
    for (std::size_t i = 0; i < count; ++i)
    {
        if (x > 0 && x + widest > width)
        {
            x = 0;
            y += 19;
        }
        const auto& [style, label] = m_keys[i];
        svg += Path(style.fill == "none" ? "M" + SvgPair(x, y + 6) + "h22" : Box(x, y, 22, 12),
                    style) +
               Text(x + 29, y + 10, label);
        x += widest;
    }
    y += count > 0 ? 19 : 0;
    if (count < m_keys.size())
    {
        svg += Text(0, y + 10, "and " + std::to_string(m_keys.size() - count) + " more");
        y += 19;
    }
    return svg;
}

std::string
PlanCanvas::Finish(const std::string& title, const std::string& subtitle) const
{
    const double width = std::max(m_size.x, 640.0);
    std::string body =
        Text(0, -34, Shorten(title, 64), "start", {{"font-size", 17}, {"font-weight", "bold"}}) +
        Text(0, -14, Shorten(subtitle, 120), "start", {{"fill", "#5a6472"}}) +
        SvgElement("clipPath", {{"id", "view"}}, Path(Box(0, 0, m_size.x, m_size.y), {})) +
        SvgElement("g", {{"clip-path", "url(#view)"}, {"stroke-linejoin", "round"}}, m_shapes) +
        GetAxes() + m_markers;
    double y = m_size.y + 50;
    if (!m_colourBar.empty())
    {
        body += Shift(std::max(0.0, m_size.x - BAR_WIDTH) / 2, y, m_colourBar);
        y += 64;
    }
    body += GetLegend(y, width + 20);

    const double right = std::ceil(LEFT + width + 30);
    const double bottom = std::ceil(TOP + y + 6);
    return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" +
           SvgElement("svg",
                      {{"xmlns", "http://www.w3.org/2000/svg"},
                       {"width", right},
                       {"height", bottom},
                       {"viewBox", "0 0 " + SvgPair(right, bottom)},
                       {"font-family", "Helvetica, Arial, sans-serif"},
                       {"font-size", FONT},
                       {"fill", INK}},
                      SvgElement("title", {}, EscapeXml(title)) +
                          Path(Box(0, 0, right, bottom), {"none", 0, "white"}) +
                          Shift(LEFT, TOP, body));
}

} // namespace ns3::indoorchannel
