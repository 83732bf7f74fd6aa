// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_STUDY_PLOT_H
#define INDOOR_CHANNEL_STUDY_PLOT_H

#include "ns3/gnuplot.h"

#include <filesystem>
#include <string>
#include <vector>

namespace ns3::indoorstudy
{

/// One panel of a figure. Titles, labels and names may hold any text: none is run or typeset.
class Plot
{
  public:
    /// A value to draw. One that is not finite leaves a gap.
    struct Point
    {
        double x;        //!< abscissa
        double y;        //!< ordinate
        double error{0}; //!< half the length of its error bar
    };

    /// A bar's height.
    struct Bar
    {
        double value;    //!< height
        double error{0}; //!< half the length of its error bar
    };

    /// How a series is drawn. Error bars show with POINTS and LINES_POINTS.
    enum Style
    {
        LINES,
        DASHES,
        STEPS,
        POINTS,
        LINES_POINTS,
    };

    Plot(const std::string& title, const std::string& xLabel, const std::string& yLabel);

    /// Adds a series in the next colour. An empty name keeps it out of the key.
    void Add(const std::string& name, const std::vector<Point>& points, Style style = LINES);

    /// Names the places 0, 1, 2, ... of the x axis.
    void SetCategories(const std::vector<std::string>& categories);

    /// Adds a bar in each category, beside those of earlier calls.
    void AddBars(const std::string& name, const std::vector<Bar>& bars);

    /// Adds gnuplot's own "set <setting>", such as "logscale y". Never pass a user's text.
    void Set(const std::string& setting);

    /// \return the panel as ns-3 writes it
    Gnuplot ToGnuplot() const;

  private:
    /// A named row of bars.
    struct BarSeries
    {
        std::string name;      //!< in the key
        std::vector<Bar> bars; //!< by category
    };

    Gnuplot m_plot;                //!< all but the bars, whose width depends on their number
    std::vector<BarSeries> m_bars; //!< in order
    std::size_t m_series{0};       //!< calls of Add so far
    bool m_empty{true};            //!< whether Add has had nothing to draw
};

/**
 * Writes folder/name.plt and has gnuplot render it as folder/name.svg. Prints where the figure is,
 * or that gnuplot is missing.
 *
 * \param folder an existing folder
 * \param name without an extension
 * \param panels row by row
 * \param columns panels in a row
 * \throws IndoorChannelError if the script cannot be written
 */
void WritePlots(const std::filesystem::path& folder,
                const std::string& name,
                const std::vector<Plot>& panels,
                std::size_t columns = 1);

} // namespace ns3::indoorstudy

#endif // INDOOR_CHANNEL_STUDY_PLOT_H
