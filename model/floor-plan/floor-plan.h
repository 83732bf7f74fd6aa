// SPDX-License-Identifier: GPL-2.0-only

#ifndef FLOOR_PLAN_H
#define FLOOR_PLAN_H

#include <complex>
#include <limits>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace ns3
{

namespace indoorchannel
{
struct SurveyCorrection;
} // namespace indoorchannel

/**
 * \ingroup indoor-channel
 *
 * A building as plain data, in metres. The members mirror the keys of the floor description.
 */
struct FloorPlan
{
    /// A point of the plan view.
    struct Point
    {
        double x{0}; //!< m
        double y{0}; //!< m
    };

    /// Corners in order; the last joins the first.
    using Polygon = std::vector<Point>;

    /// What a layer is made of.
    struct Material
    {
        double permittivity{1};         //!< real part of the relative permittivity
        double permittivityLoss{0};     //!< minus its imaginary part, besides conductivity
        double conductivity{0};         //!< S/m at 1 GHz
        double conductivityExponent{0}; //!< conductivity grows as (f / 1 GHz) to this power
        bool perfectConductor{false};   //!< if set, the other members are not used
        double minFrequency{0};         //!< Hz; below it the figures are extrapolated
        double maxFrequency{std::numeric_limits<double>::infinity()}; //!< Hz; likewise above
        std::string name{};                                           //!< free text

        /**
         * \param frequency Hz
         * \return the relative permittivity, whose imaginary part is not positive
         */
        std::complex<double> GetPermittivity(double frequency) const;
    };

    /// One layer of a construction.
    struct Layer
    {
        std::string material;    //!< one of the plan's materials, or a built-in one
        double thickness{0};     //!< m
        std::string name{};      //!< free text
        double lossDb{0};        //!< what MakeLayerOfLoss was given, kept for the file
        double lossFrequency{0}; //!< Hz; likewise, and 0 for any other layer
    };

    /// A wall's first layer faces left, looking from `from` to `to`. A slab's is its top.
    using Construction = std::vector<Layer>;

    /// The construction name of a patch that is a hole.
    static constexpr const char* OPENING = "opening";

    /// A rectangle of a wall that is built differently, such as a door.
    struct Patch
    {
        double start{0};                //!< distance from the wall's `from`
        double width{0};                //!< along the wall
        std::string construction{};     //!< a construction's name, or OPENING
        std::optional<double> bottom{}; //!< above the floor; by default the wall's
        std::optional<double> top{};    //!< above the floor; by default the wall's
        std::string name{};             //!< free text
        std::string door{}; //!< the name by which a run may open it; leaves may share one
    };

    /// A vertical sheet.
    struct Wall
    {
        Point from{};                 //!< one end of the centre line
        Point to{};                   //!< the other end
        std::string construction{};   //!< a construction's name
        double bottom{0};             //!< above the floor
        std::optional<double> top{};  //!< above the floor; by default the storey's height
        std::vector<Patch> patches{}; //!< where they overlap, the first wins
        std::string name{};           //!< free text
    };

    /// A cabinet or pillar. Its sides are walls; its top and underside only attenuate.
    struct Object
    {
        Polygon outline{};           //!< footprint
        std::string construction{};  //!< a construction's name
        double bottom{0};            //!< above the floor
        std::optional<double> top{}; //!< above the floor; by default the storey's height
        std::string name{};          //!< free text
    };

    /// An area with its own scattering factor.
    struct Zone
    {
        Polygon outline{};  //!< footprint
        double r{0.4};      //!< scattering factor
        std::string name{}; //!< free text
    };

    /// One level of a building.
    struct Storey
    {
        double elevation{0};           //!< z of the floor's top face
        double height{0};              //!< clear height above the floor
        std::string floor{};           //!< a construction's name, or empty for none
        std::string ceiling{};         //!< a construction's name, or empty for none
        Polygon outline{};             //!< bounds the slabs; empty for unbounded ones
        std::vector<Wall> walls{};     //!< where they overlap, the first wins
        std::vector<Object> objects{}; //!< cabinets and pillars
        std::vector<Zone> zones{};     //!< where they overlap, the last wins
        double clutterLoss{0};         //!< dB per metre of path within the storey
        std::string name{};            //!< free text
    };

    std::string name;                                  //!< free text
    std::map<std::string, Material> materials;         //!< these hide built-in ones
    std::map<std::string, Construction> constructions; //!< by name
    std::vector<Storey> storeys;                       //!< in any order

    /// What `indoor-channel calibrate` learnt beyond the materials, or null. Reset it to drop that.
    std::shared_ptr<const indoorchannel::SurveyCorrection> correction{};

    /// How much the building holds that is not drawn, such as door frames, ducts and lamps: 1 is
    /// usual, and 0 leaves smooth walls and empty rooms. It acts only with the diffuse field.
    double fittings{1};

    /**
     * Makes a layer from a data sheet's figure, and adds its equivalent material to the plan.
     *
     * \param lossDb what a wave loses in crossing the layer at normal incidence
     * \param frequency Hz; where that holds
     * \param thickness m
     * \return the layer, for a construction of this plan
     * \throws IndoorChannelError if a figure is out of range
     */
    Layer MakeLayerOfLoss(double lossDb, double frequency, double thickness = 0.1);

    /**
     * \param material a name
     * \return the plan's own material of that name, else the built-in one, else nothing
     */
    std::optional<Material> FindMaterial(const std::string& material) const;

    /// \throws IndoorChannelError naming the first place where the plan is not valid
    void Check() const;
};

} // namespace ns3

#endif // FLOOR_PLAN_H
