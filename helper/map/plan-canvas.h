// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_PLAN_CANVAS_H
#define INDOOR_CHANNEL_PLAN_CANVAS_H

#include "../../model/floor-plan/plan-extent.h"

#include <set>

namespace ns3::indoorchannel
{

/// An SVG picture of a plan view, with axes in metres and a legend under them.
class PlanCanvas
{
  public:
    /// How a shape is painted.
    struct Style
    {
        std::string stroke{"none"}; //!< colour
        double width{1};            //!< pixels
        std::string fill{"none"};   //!< colour
        bool dashed{false};         //!< whether the stroke is broken
        double opacity{1};          //!< of the whole
    };

    /// Square cells that start at the view's lower left corner.
    struct Raster
    {
        double step;                      //!< m
        std::size_t columns;              //!< cells in a row
        std::vector<std::size_t> cells;   //!< indices of colours, row by row upwards
        std::vector<std::string> colours; //!< the palette
    };

    /// A picture that a storey was imported from.
    struct Backdrop
    {
        PlanExtent extent; //!< m
        double elevation;  //!< m, of its storey
        std::string jpeg;  //!< in base 64
    };

    /// \param view what the axes span
    explicit PlanCanvas(const PlanExtent& view);

    /// \return pixels for each metre
    double GetScale() const;

    /// Draws a line through the points, closed if it is filled. A viewer shows the tip on hover.
    void DrawShape(const FloorPlan::Polygon& points,
                   const Style& style,
                   const std::string& tip = "");

    /// Draws the cells.
    void DrawRaster(const Raster& raster);

    /// Darkens what is drawn so far by the picture, whose white changes nothing.
    void DrawBackdrop(const Backdrop& backdrop);

    /// Draws a labelled dot.
    void DrawMarker(const FloorPlan::Point& at,
                    const std::string& colour,
                    const std::string& label);

    /// Adds an entry to the legend: a line of that style, or a box if it is filled.
    void AddKey(const Style& style, const std::string& label);

    /// Adds the bar of the colour scale, from low to high.
    void SetColourBar(double low, double high, const std::string& label);

    /// \return the whole document
    std::string Finish(const std::string& title, const std::string& subtitle) const;

  private:
    /// \return the point in pixels from the axes' upper left corner
    FloorPlan::Point ToPixels(const FloorPlan::Point& point) const;

    /// \return the frame, ticks and labels
    std::string GetAxes() const;

    /// \return the legend, which starts at y and moves it on
    std::string GetLegend(double& y, double width) const;

    PlanExtent m_view;                                 //!< m
    double m_scale;                                    //!< pixels for each metre
    FloorPlan::Point m_size;                           //!< of the view, in pixels
    std::string m_shapes;                              //!< clipped to the view
    std::string m_markers;                             //!< not clipped
    std::string m_colourBar;                           //!< empty for none
    std::vector<std::pair<Style, std::string>> m_keys; //!< the legend
    std::set<std::string> m_labels;                    //!< its entries, so that none is repeated
};

/// \return the least of 1, 2 and 5 times a power of ten that is not below the step
double RoundStepUp(double step);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_PLAN_CANVAS_H
