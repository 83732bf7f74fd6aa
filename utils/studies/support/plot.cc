// SPDX-License-Identifier: GPL-2.0-only

#include "plot.h"

#include "output.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cmath>
#include <iomanip>
#include <iostream>
#include <sstream>
#include <sys/wait.h>
#include <unistd.h>

namespace ns3::indoorstudy
{

namespace
{

/// The exit status of a child that found no gnuplot, as a shell would give it.
constexpr int NOT_FOUND = 127;

/// \return the text for use between double quotes, where gnuplot would run `commands`
std::string
Escape(const std::string& text)
{
    std::ostringstream escaped;
    for (const char c : text)
    {
        if (static_cast<unsigned char>(c) < ' ')
        {
            escaped << ' ';
        }
        else if (c == '"' || c == '\\' || c == '`' || c == '@')
        {
            escaped << '\\' << std::oct << std::setw(4) << std::setfill('0') << int{c};
        }
        else
        {
            escaped << c;
        }
    }
    return escaped.str();
}

/// \return a series' colour, from Okabe and Ito's palette for colour-blind readers
std::string
Colour(std::size_t series)
{
    static const std::array
        colours{"0072b2", "d55e00", "009e73", "cc79a7", "e69f00", "56b4e9", "000000"};
    return std::string("linecolor rgb '#") + colours.at(series % colours.size()) + "'";
}

/// \return how to draw a series, besides its Gnuplot2dDataset::Style
std::string
Look(const std::string& name, std::size_t series, Plot::Style style)
{
    static const std::array filledShapes{7, 5, 9, 13, 11};
    std::string look = (name.empty() ? "notitle " : "") + Colour(series) + " linewidth 1.5";
    if (style == Plot::DASHES)
    {
        look += " dashtype 2";
    }
    if (style == Plot::POINTS || style == Plot::LINES_POINTS)
    {
        look += " pointsize 0.6 pointtype " +
                std::to_string(filledShapes.at(series % filledShapes.size()));
    }
    return look;
}

Gnuplot2dDataset::Style
ToDatasetStyle(Plot::Style style)
{
    switch (style)
    {
    case Plot::STEPS:
        return Gnuplot2dDataset::STEPS;
    case Plot::POINTS:
        return Gnuplot2dDataset::POINTS;
    case Plot::LINES_POINTS:
        return Gnuplot2dDataset::LINES_POINTS;
    default:
        return Gnuplot2dDataset::LINES;
    }
}

/// \return gnuplot's exit status. No shell is involved, so the names may hold anything.
int
RunGnuplot(const std::filesystem::path& folder, const std::string& script)
{
    const std::string argument = "./" + script;
    const pid_t child = fork();
    if (child == 0)
    {
        if (chdir(folder.c_str()) != 0)
        {
            _exit(1);
        }
        execlp("gnuplot", "gnuplot", argument.c_str(), nullptr);
        _exit(errno == ENOENT ? NOT_FOUND : 1);
    }
    int status = 0;
    const bool ended = child > 0 && waitpid(child, &status, 0) == child && WIFEXITED(status);
    return ended ? WEXITSTATUS(status) : 1;
}

} // namespace

Plot::Plot(const std::string& title, const std::string& xLabel, const std::string& yLabel)
    : m_plot("", Escape(title))
{
    m_plot.SetLegend(Escape(xLabel), Escape(yLabel));
    Set("grid linecolor rgb '#c0c0c0'");
    Set("key below Left reverse height 1");
}

void
Plot::Add(const std::string& name, const std::vector<Point>& points, Style style)
{
    const auto isFinite = [](const Point& p) { return std::isfinite(p.x) && std::isfinite(p.y); };
    const std::size_t series = m_series++;
    if (std::none_of(points.begin(), points.end(), isFinite))
    {
        return;
    }
    const bool errorBars =
        std::any_of(points.begin(), points.end(), [](const Point& p) { return p.error > 0; });
    Gnuplot2dDataset dataset(Escape(name));
    dataset.SetStyle(ToDatasetStyle(style));
    dataset.SetErrorBars(errorBars ? Gnuplot2dDataset::Y : Gnuplot2dDataset::NONE);
    dataset.SetExtra(Look(name, series, style));
    for (const Point& point : points)
    {
        if (!isFinite(point))
        {
            dataset.AddEmptyLine();
        }
        else if (errorBars)
        {
            dataset.Add(point.x, point.y, std::isfinite(point.error) ? point.error : 0);
        }
        else
        {
            dataset.Add(point.x, point.y);
        }
    }
    m_plot.AddDataset(dataset);
    m_empty = false;
}

void
Plot::SetCategories(const std::vector<std::string>& categories)
{
    Set("xtics scale 0 ()");
    for (std::size_t i = 0; i < categories.size(); ++i)
    {
        // A tic's label is a format string.
        std::string label;
        for (const char c : Escape(categories[i]))
        {
            label.append(c == '%' ? 2 : 1, c);
        }
        Set("xtics add (\"" + label + "\" " + std::to_string(i) + ")");
    }
    Set("xrange [-0.6:" + std::to_string(categories.size()) + "-0.4]");
    Set("grid noxtics");
}

void
Plot::AddBars(const std::string& name, const std::vector<Bar>& bars)
{
    if (m_bars.empty())
    {
        Set("style fill solid 0.55");
        Set("yrange [*<0:0<*]");
    }
    m_bars.push_back({name, bars});
}

void
Plot::Set(const std::string& setting)
{
    m_plot.AppendExtra("set " + setting);
}

Gnuplot
Plot::ToGnuplot() const
{
    Gnuplot plot = m_plot;
    bool empty = m_empty;
    // Gnuplot2dDataset has no bars, so they go in data blocks, which a "function" names.
    for (std::size_t s = 0; s < m_bars.size(); ++s)
    {
        const double width = 0.8 / m_bars.size();
        std::ostringstream rows;
        for (std::size_t i = 0; i < m_bars[s].bars.size(); ++i)
        {
            const auto [value, error] = m_bars[s].bars[i];
            if (std::isfinite(value))
            {
                rows << i - 0.4 + (s + 0.5) * width << ' ' << value << ' '
                     << (std::isfinite(error) ? error : 0) << ' ' << 0.9 * width << '\n';
            }
        }
        if (!rows.str().empty())
        {
            const std::string block = "$bars" + std::to_string(s);
            plot.AppendExtra(block + " << END\n" + rows.str() + "END");
            Gnuplot2dFunction bars(Escape(m_bars[s].name), block + " using 1:2:3:4");
            bars.SetExtra("with boxerrorbars " + Look(m_bars[s].name, m_series + s, LINES));
            plot.AddDataset(bars);
            empty = false;
        }
    }
    if (empty)
    {
        plot.AppendExtra("plot [0:1] [0:1] NaN title 'no data'");
    }
    return plot;
}

void
WritePlots(const std::filesystem::path& folder,
           const std::string& name,
           const std::vector<Plot>& panels,
           std::size_t columns)
{
    const std::size_t rows = (panels.size() + columns - 1) / columns;
    std::ostringstream script;
    script << "set encoding utf8\n"
           << "set terminal svg size " << (columns == 1 ? 760 : 520 * columns) << ',' << 400 * rows
           << " dynamic noenhanced font 'sans,13' background 'white'\n"
           << "set output \"" << Escape(name) << ".svg\"\n"
           << "set multiplot layout " << rows << ',' << columns << '\n';
    for (const Plot& panel : panels)
    {
        panel.ToGnuplot().GenerateOutput(script);
        script << "reset\n";
    }
    script << "unset multiplot\n";
    const auto scriptPath = folder / (name + ".plt");
    WriteFile(scriptPath, script.str());

    const auto figure = folder / (name + ".svg");
    const int status = RunGnuplot(folder, name + ".plt");
    if (status == 0)
    {
        std::cout << "Wrote " << figure.string() << '\n';
        return;
    }
    // Neither half a figure nor an earlier run's may pass for this one.
    std::error_code ignored;
    std::filesystem::remove(figure, ignored);
    std::cerr << (status == NOT_FOUND ? "gnuplot is not installed" : "gnuplot failed")
              << ", so there is no " << figure.string() << "; its script is " << scriptPath.string()
              << '\n';
}

} // namespace ns3::indoorstudy
