// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_MAP_SETTINGS_H
#define INDOOR_CHANNEL_MAP_SETTINGS_H

#include "../../model/propagation/site-specific-propagation-loss-model.h"
#include "../../model/statistics/envelope-statistics.h"
#include "../wlan/device-table.h"
#include "plan-canvas.h"

namespace ns3::indoorchannel
{

/// What IndoorMapHelper was told. Its methods describe the members.
struct MapSettings
{
    /// A labelled sender.
    struct Transmitter
    {
        Vector position;                        //!< m
        std::string name;                       //!< never empty
        std::optional<IndoorAntenna> antenna{}; //!< none for the model's
        std::optional<double> powerDbm{};       //!< none for the map's
        std::optional<double> frequency{};      //!< Hz; likewise
    };

    /// The Wi-Fi station that is carried over the floor.
    struct Client
    {
        std::string name{"laptop"}; //!< a radio's, or a station's in the table
        bool down{true};
        bool tcp{true};
        std::optional<bool> othersBusy{}; //!< by default, unless throughput is shown
    };

    /// The receiver of a map of diversity gain.
    struct Diversity
    {
        std::string name{"MRC"};                            //!< of the scheme
        double DiversityGains::*gain{&DiversityGains::mrc}; //!< the scheme's
        std::size_t antennas{2};                            //!< along x
        double spacing{0.5};                                //!< wavelengths
        double outage{0.1};                                 //!< probability
    };

    Ptr<const SiteSpecificPropagationLossModel> model; //!< never null
    std::vector<Transmitter> transmitters;             //!< in the order added
    std::vector<DeviceRow> devices;                    //!< whose access points are the transmitters
    Client client;                                     //!< of their maps
    std::optional<double> threshold;                   //!< of the contour
    std::optional<Vector> receiver;                    //!< of the paths
    std::size_t paths{0};                              //!< how many to draw
    std::optional<double> frequency;                   //!< Hz
    std::optional<double> txPower;                     //!< dBm
    std::optional<std::size_t> storey;                 //!< index
    double height{1.2};                                //!< m
    std::optional<PlanExtent> area;                    //!< m
    std::optional<double> step;                        //!< m
    std::optional<std::pair<double, double>> range;    //!< of the colour scale
    Diversity diversity;                               //!< for its map
    std::string title;                                 //!< empty for the default
    std::vector<PlanCanvas::Backdrop> backdrops;       //!< one for each storey, or none

    /// \return the storey to show
    const FloorPlan::Storey& GetStorey() const;

    /// \return the indices of that storey and of those that stand beside it
    std::vector<std::size_t> GetLevel() const;

    /// \return whether the place is at the height of that storey, or there is no other
    bool IsOnLevel(const Vector& at) const;

    /// \return the area to show; if none was set, the storey and the nodes, with a relative margin
    PlanExtent GetArea(double margin) const;

    /// Draws the backdrop of the storey to show, if backdrops were set.
    void DrawBackdrop(PlanCanvas& canvas) const;

    /// Draws the floors of the level, its backdrop, and then its walls.
    void DrawLevel(PlanCanvas& canvas) const;

    /// \return the link to a place, now, with its frequency filled in
    IndoorLink GetLink(const Transmitter& tx, const Vector& rx) const;

    /// \return whether maps show received power, and not gain
    bool HasPower() const;

    /// \return dBm that a transmitter sends, or 0 if maps show gain
    double GetPower(std::size_t transmitter) const;

    /// \return the picture's heading
    std::string GetTitle() const;

    /// \return the line under it: the storey if there are several, and then the remarks
    std::string GetSubtitle(std::vector<std::string> remarks) const;

    /// \return the frequency, as a remark
    std::string DescribeFrequency() const;
};

/// \return the pictures in a preview that `indoor-channel import` wrote; there is at least one
std::vector<PlanCanvas::Backdrop> ReadBackdrops(const std::string& path);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_MAP_SETTINGS_H
