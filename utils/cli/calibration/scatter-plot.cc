// SPDX-License-Identifier: GPL-2.0-only

#include "scatter-plot.h"

#include "../../../helper/map/svg.h"
#include "../../../model/support/text.h"

#include <algorithm>
#include <cmath>

namespace ns3::indoorchannel
{

namespace
{

// In pixels.
constexpr double SIDE = 300;
constexpr double LEFT = 62;
constexpr double TOP = 34;
constexpr double BOTTOM = 72;

std::string
Label(double x, double y, const std::string& text, const std::string& anchor = "middle")
{
    return SvgElement("text", {{"x", x}, {"y", y}, {"text-anchor", anchor}}, EscapeXml(text));
}

std::string
Line(double x1, double y1, double x2, double y2, const std::string& colour)
{
    return SvgElement("line", {{"x1", x1}, {"y1", y1}, {"x2", x2}, {"y2", y2}, {"stroke", colour}});
}

/// Both axes go from the low level to the high one, which are multiples of the step.
std::string
DrawPanel(const Comparison& panel, double low, double high, double step)
{
    const auto along = [&](double level) { return (level - low) / (high - low) * SIDE; };
    std::string svg;
    for (int tick = 0; low + tick * step <= high; ++tick)
    {
        const double level = low + tick * step;
        const double at = along(level);
        svg += Line(at, 0, at, SIDE, "#ddd") + Line(0, SIDE - at, SIDE, SIDE - at, "#ddd") +
               Label(at, SIDE + 17, FormatNumber(level)) +
               Label(-6, SIDE - at + 4, FormatNumber(level), "end");
    }
    std::string dots;
    for (std::size_t i = 0; i < panel.measured.size(); ++i)
    {
        dots += SvgElement(
            "circle",
            {{"cx", along(panel.measured[i])}, {"cy", SIDE - along(panel.predicted[i])}, {"r", 2}});
    }
    const std::string deviation = FormatNumber(std::round(panel.GetDeviation() * 100) / 100);
    return svg + SvgElement("g", {{"fill", "#1f66a8"}, {"fill-opacity", "0.45"}}, dots) +
           Line(0, SIDE, SIDE, 0, "#333") +
           Label(SIDE / 2, -12, panel.model + ": " + deviation + " dB") +
           Label(SIDE / 2, SIDE + 36, "measured (dBm)") +
           SvgElement("g",
                      {{"transform", "rotate(-90)"}},
                      Label(-SIDE / 2, -42, "predicted (dBm)"));
}

} // namespace

std::string
DrawScatterPlot(const std::vector<Comparison>& panels, const std::string& caption)
{
    double low = HUGE_VAL;
    double high = -HUGE_VAL;
    for (const Comparison& panel : panels)
    {
        for (std::size_t i = 0; i < panel.measured.size(); ++i)
        {
            low = std::min({low, panel.measured[i], panel.predicted[i]});
            high = std::max({high, panel.measured[i], panel.predicted[i]});
        }
    }
    const double step = 10 * std::max(std::ceil((high - low) / 80), 1.0);
    low = step * std::floor(low / step);
    high = step * (std::floor(high / step) + 1);
    std::string svg =
        SvgElement("rect", {{"width", "100%"}, {"height", "100%"}, {"fill", "white"}});
    double x = LEFT;
    for (const Comparison& panel : panels)
    {
        svg += SvgElement("g",
                          {{"transform", "translate(" + SvgPair(x, TOP) + ")"}},
                          DrawPanel(panel, low, high, step));
        x += SIDE + LEFT + 12;
    }
    const double width = x - LEFT + 8;
    return SvgElement("svg",
                      {{"xmlns", "http://www.w3.org/2000/svg"},
                       {"width", width},
                       {"height", TOP + SIDE + BOTTOM},
                       {"font-family", "sans-serif"},
                       {"font-size", 13}},
                      svg + Label(width / 2, TOP + SIDE + BOTTOM - 12, caption));
}

} // namespace ns3::indoorchannel
