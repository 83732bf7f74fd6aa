// SPDX-License-Identifier: GPL-2.0-only

// What bodies do to a link, against Fresnel's integral, the radar equation and Sabine's formula.

#include "../model/fading/clutter.h"
#include "../model/people/modifiers.h"
#include "../model/people/occupancy.h"
#include "../model/propagation/model-access.h"
#include "support/channel-rig.h"
#include "support/indoor-test.h"

#include "ns3/constant-position-mobility-model.h"
#include "ns3/constant-velocity-mobility-model.h"
#include "ns3/indoor-channel-helper.h"
#include "ns3/node.h"
#include "ns3/simple-net-device.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <cmath>

namespace ns3::indoortest
{
namespace
{

using Complex = std::complex<double>;
using indoorchannel::ModelAccess;
using indoorchannel::Track;

Suite g_suite("indoor-channel-people");

constexpr double HEIGHT = 1.7;
constexpr double WIDTH = 0.3;

Ptr<MobilityModel>
Stand(const Vector& position)
{
    const auto mobility = CreateObject<ConstantPositionMobilityModel>();
    mobility->SetPosition(position);
    return mobility;
}

void
AddWalk(const TracedModel& model, const Vector& from, const Vector& to, double seconds)
{
    ModelAccess::GetOccupancy(*model).Add(Track{"", {{0, from}, {seconds, to}}});
}

/// \return the office, where so many people walk 2 m each in 2 s, near its middle
TracedModel
MakeBusyOffice(int people, const AttributeTexts& attributes = {})
{
    const auto model = MakeModel(ReadOffice(), attributes);
    Dice dice;
    for (int i = 0; i < people; ++i)
    {
        const Vector from = Vector(18, 0.5, 0) + dice.In(16, 13, 0, 0);
        const double angle = dice(0, 2 * M_PI);
        AddWalk(model, from, from + Vector(2 * std::cos(angle), 2 * std::sin(angle), 0), 2);
    }
    return model;
}

/// \return the amplitude of the link's path that meets nothing, or a body and nothing else
Complex
FindPath(const TracedModel& model, const IndoorLink& link, bool offBody)
{
    for (const IndoorPath& path : model->GetPaths(link))
    {
        const auto& met = path.interactions;
        if (offBody ? met.size() == 1 && met[0].kind == IndoorPath::Interaction::BODY_SCATTERING
                    : met.empty())
        {
            return path.amplitude;
        }
    }
    return 0;
}

/**
 * \return the field behind a screen over the free one, by Kirchhoff's integral over the screen in
 * Fresnel's approximation (Babinet's principle). The ray is 1 m high.
 */
Complex
IntegrateOverScreen(double before,
                    double after,
                    double offset,
                    double wavelength,
                    double width = WIDTH)
{
    constexpr int STEPS = 2000;
    const double focus = wavelength * before * after / (before + after);
    const auto integrate = [focus](double from, double size) {
        Complex sum = 0;
        for (int i = 0; i < STEPS; ++i)
        {
            const double x = from + size * (i + 0.5) / STEPS;
            sum += std::polar(size / STEPS, -M_PI * x * x / focus);
        }
        return sum;
    };
    return 1.0 -
           Complex(0, 1 / focus) * integrate(offset - width / 2, width) * integrate(-1, HEIGHT);
}

INDOOR_TEST(g_suite, ABodyInFreeSpaceCastsFresnelsShadow)
{
    const auto model = MakeModel(MakeEmptyPlan(), {{"ScatteringFactor", "0"}});
    const auto person = Stand({});
    model->AddPerson({person});
    for (const double frequency : {0.9e9, 2.44e9, 5.5e9})
    {
        for (const auto& [length, along] : {std::pair(4.0, 2.0), {10, 5}, {10, 1}})
        {
            IndoorLink link = Between({0, 0, 1}, {length, 0, 1});
            link.frequency = frequency;
            person->SetPosition({500, 500, 0});
            const Complex free = model->GetChannel(link);
            for (const double offset : {0.0, 0.1, -0.2, 0.35})
            {
                person->SetPosition({along, offset, 0});
                const Complex expected =
                    IntegrateOverScreen(along, length - along, offset, 299792458 / frequency);
                NS_TEST_EXPECT_MSG_LT(std::abs(FindPath(model, link, false) / free - expected),
                                      0.01,
                                      frequency << " Hz, " << offset << " m off at " << along
                                                << " m");
            }
        }
    }
    Simulator::Destroy();
}

INDOOR_TEST(g_suite, ABodyShadowsEachLegOfAReflectedPath)
{
    // A metal wall along y = 3 gives a path of 10 m. The body stands 2 m from either end of it.
    FloorPlan plan = MakeEmptyPlan();
    plan.storeys[0].walls.push_back({{-50, 3}, {50, 3}, "metal"});
    const auto model = MakeModel(plan, {{"ScatteringFactor", "0"}, {"Diffraction", "false"}});
    const auto person = Stand({500, -500, 0});
    model->AddPerson({person});
    const auto getReflected = [&] {
        for (const IndoorPath& path : model->GetPaths(Between({0, 0, 1}, {8, 0, 1})))
        {
            if (!path.interactions.empty() &&
                path.interactions[0].kind == IndoorPath::Interaction::WALL_REFLECTION)
            {
                return path.amplitude;
            }
        }
        return Complex();
    };
    const Complex free = getReflected();
    const double seen = std::hypot(0.8 * WIDTH, 0.6 * 0.2); // an ellipse that faces along x
    for (const double x : {1.6, 6.4})
    {
        person->SetPosition({x, 1.2, 0});
        NS_TEST_EXPECT_MSG_LT(
            std::abs(getReflected() / free - IntegrateOverScreen(2, 8, 0, WAVELENGTH, seen)),
            0.01,
            "at x = " << x);
    }
    person->SetPosition({3.7, 3.25, 0});
    NS_TEST_EXPECT_MSG_EQ(getReflected(), free, "behind the wall");
    Simulator::Destroy();
}

INDOOR_TEST(g_suite, ABodyScattersAsTheRadarEquationSaysWithTheTrueDopplerShift)
{
    const auto model = MakeModel(MakeEmptyPlan(), {{"ScatteringFactor", "0"}});
    AddWalk(model, {4.9, 0, 0}, {1.9, 2, 0}, 3);
    IndoorLink link = Between({0, 0.2, 1.02}, {0, -0.2, 1.02});
    const auto getLength = [&](double time) {
        const Vector body(4.9 - time, 2 * time / 3, 1.02);
        return CalculateDistance(body, link.tx.position) +
               CalculateDistance(body, link.rx.position);
    };
    const Complex first = FindPath(model, link, true);
    const double radar =
        WAVELENGTH * WAVELENGTH * std::pow(10, -0.137) / (std::pow(4 * M_PI, 3) * std::pow(4.9, 4));
    NS_TEST_EXPECT_MSG_EQ_TOL(IndoorGainToDb(std::norm(first) / radar), 0, 0.15, "-1.37 dBsm");
    link.time = 0.01;
    NS_TEST_EXPECT_MSG_EQ_TOL(std::arg(FindPath(model, link, true) / first),
                              WAVENUMBER * (getLength(0) - getLength(0.01)),
                              1e-4,
                              "the phase gained in 10 ms");
}

INDOOR_TEST(g_suite, ACrowdAbsorbsAsSabineSays)
{
    // In a metal room the diffuse flux is 4 / A everywhere, and each body adds 4 x 0.3 m^2 to A.
    const auto plan = std::make_shared<FloorPlan>(MakeRoom(6, 5, "metal"));
    plan->fittings = 0;
    const auto occupancy = std::make_shared<indoorchannel::Occupancy>();
    occupancy->SetBuilding(plan, {});
    for (const double x : {1, 2, 3, 4, 5})
    {
        occupancy->Add(Track{"", {{0, {x, 4, 0}}}});
    }
    tracer::Limits limits{tracer::SlabRays::NONE, 0, false, 0, 1e-13, 1e-3, 100000};
    indoorchannel::LinkTracer paths(plan, {limits, 0.5, 1U << 24U, 1, true});
    indoorchannel::DiffuseField diffuse(plan, 0, 1U << 24U);
    const tracer::Antenna any(tracer::Antenna::ISOTROPIC, {0, 0, 1});
    const indoorchannel::Link link({{1, 1, 2}, &any}, {{5, 1, 1.2}, &any}, CARRIER, 0);
    const indoorchannel::Scatterers field(
        {0.4, true, {}, 0.5, 1, 4, {}, 5e-9, 2e-8, 1, 1, 1, 1, true, true, 0.2},
        std::vector(indoorchannel::Scatterers::DRAWS, 0.5));
    const double share = indoorchannel::Modifiers(occupancy, paths, &diffuse, 1U << 20U)
                             .Find(link, paths.Find(link), field)
                             .diffuseShare;
    const double area = 4 * 90 / (299792458 * indoorchannel::LONGEST_DECAY); // the room's contents
    NS_TEST_EXPECT_MSG_EQ_TOL(share, area / (area + 5 * 4 * 0.3), 0.01, "of the diffuse power");
}

INDOOR_TEST(g_suite, ACarrierShadowsTheDeviceFromBehindAndTurnsWithTheWalk)
{
    const auto model = MakeModel(MakeEmptyPlan(), {{"ScatteringFactor", "0"}});
    const auto walker = CreateObject<ConstantVelocityMobilityModel>();
    const auto node = CreateObject<Node>();
    node->AggregateObject(walker);
    node->AddDevice(CreateObject<SimpleNetDevice>());
    walker->SetPosition({10, 0, 1});
    walker->SetVelocity({1, 0, 0});
    model->AddPerson({walker});
    const auto getShadow = [&] {
        const IndoorLink link = Between({0, 0, 1}, walker->GetPosition());
        return FindPath(model, link, false) / Friis(link.rx.position.x);
    };
    NS_TEST_EXPECT_MSG_LT(std::abs(getShadow() - IntegrateOverScreen(9.7, 0.3, 0, WAVELENGTH)),
                          0.03,
                          "walking away");
    Simulator::Stop(Seconds(1));
    Simulator::Run();
    const Complex before = getShadow();
    walker->SetVelocity({-1, 0, 0});
    NS_TEST_EXPECT_MSG_LT(std::abs(getShadow() - before), 1e-6, "a turn takes time");
    Simulator::Stop(Seconds(1));
    Simulator::Run();
    NS_TEST_EXPECT_MSG_LT(std::abs(getShadow() - 1.0), 1e-5, "walking back");
    Simulator::Destroy();
}

INDOOR_TEST(g_suite, ResultsAreReciprocalAndIndependentOfOrder)
{
    Dice dice;
    std::vector<IndoorLink> links(12);
    for (IndoorLink& link : links)
    {
        const Vector corner(20, 0.5, 0);
        link = {{corner + dice.In(12, 13, 1.2, 2.4)},
                {corner + dice.In(12, 13, 1.2, 1.2)},
                0,
                dice(0, 2)};
    }
    const auto expected = MakeBusyOffice(20)->GetStates(links);
    const auto other = MakeBusyOffice(20, {{"CacheBudget", "0"}});
    for (std::size_t i = links.size(); i-- > 0;)
    {
        const IndoorLink& link = links[i];
        const double scale = std::sqrt(expected[i].meanGain);
        NS_TEST_EXPECT_MSG_EQ(other->GetChannel(Reversed(link)), expected[i].channel, "link " << i);
        const auto matrix =
            other->GetChannelMatrix({{link.tx}, {link.rx}, 0, link.time}, 0, 1e6, 2);
        NS_TEST_EXPECT_MSG_LT(std::abs(matrix(0, 0, 0) - expected[i].channel),
                              1e-4 * scale,
                              "its matrix");
        NS_TEST_EXPECT_MSG_LT(
            std::abs(matrix(1, 0, 0) - other->GetImpulseResponse(link).GetFrequencyResponse(1e6)),
            1e-4 * scale,
            "its taps");
    }
}

INDOOR_TEST(g_suite, TheChannelIsContinuousWhilePeopleWalk)
{
    // Steps of 0.5 ms, or 0.5 mm. A path that turns at twice that has a second difference of -52
    // dB.
    const auto model = MakeBusyOffice(20);
    for (IndoorLink link :
         {Between({22, 7, 2.4}, {30, 7.3, 1.2}), Between({22, 7, 2.4}, {27, 11, 1.2})})
    {
        const double mean = model->GetState(link).meanGain;
        const Complex first = model->GetChannel(link);
        std::array<Complex, 3> h{};
        double roughest = 0;
        double farthest = 0;
        for (int step = 0; step < 4000; ++step)
        {
            link.time = step * 5e-4;
            h = {h[1], h[2], model->GetChannel(link)};
            roughest = std::max(roughest, step < 2 ? 0 : std::norm(h[0] - 2.0 * h[1] + h[2]));
            farthest = std::max(farthest, std::norm(h[2] - first));
        }
        NS_TEST_EXPECT_MSG_LT(IndoorGainToDb(roughest / mean), -25, "the largest jump");
        NS_TEST_EXPECT_MSG_GT(IndoorGainToDb(farthest / mean), -15, "they do change it");
    }
}

INDOOR_TEST(g_suite, OnlyThePeopleMoveWhileAnyAreThere)
{
    const auto model = MakeModel(ReadOffice());
    IndoorLink link = Between({22, 7, 2.4}, {27, 11, 1.2});
    const auto changes = [&] {
        link.time = 0;
        const Complex first = model->GetChannel(link);
        link.time = 0.3;
        return model->GetChannel(link) != first;
    };
    NS_TEST_EXPECT_MSG_EQ(changes(), true, "the Doppler spectrum");
    const Complex before = model->GetChannel(link);
    model->AddPerson({Stand({25, 7, 1})});
    NS_TEST_EXPECT_MSG_EQ(changes(), false, "somebody who stands still");
    Simulator::Destroy();
    NS_TEST_EXPECT_MSG_EQ(model->GetChannel(link), before, "people leave with the simulation");
}

INDOOR_TEST(g_suite, SomebodyOnAnotherStoreyCastsNoShadow)
{
    FloorPlan plan = MakeRoom(8, 6, "metal");
    plan.storeys.push_back(plan.storeys[0]);
    plan.storeys[1].elevation = 3.2;
    for (const auto& [own, other] : {std::pair(0.0, 3.2), {3.2, 0}})
    {
        const auto model = MakeModel(plan, {{"MaxReflections", "2"}});
        const auto person = Stand({500, 500, 0});
        model->AddPerson({person});
        const IndoorLink link = Between({1, 3, own + 2.5}, {7, 3, own + 0.5});
        const Complex alone = model->GetChannel(link);
        person->SetPosition({4, 3, other + 1});
        NS_TEST_EXPECT_MSG_LT(std::abs(model->GetChannel(link) / alone - 1.0), 1e-3, "at " << own);
        person->SetPosition({4, 3, own + 1});
        NS_TEST_EXPECT_MSG_GT(std::abs(model->GetChannel(link) / alone - 1.0), 0.05, "at " << own);
    }
    Simulator::Destroy();
}

INDOOR_TEST(g_suite, ACrowdWalksFromRoomToRoomAndSits)
{
    IndoorChannelHelper indoor(ReadOffice());
    const auto crowd = indoor.AddCrowd(12, Seconds(30));
    auto& occupancy = ModelAccess::GetOccupancy(*indoor.GetLossModel());
    std::vector<double> starts;
    starts.reserve(crowd.size());
    for (const auto& person : crowd)
    {
        starts.push_back(person->GetPosition().y);
    }
    Simulator::Stop(Seconds(60));
    Simulator::Run();
    int seated = 0;
    int elsewhere = 0;
    for (std::size_t i = 0; i < crowd.size(); ++i)
    {
        const auto getSide = [](double y) { return y < 5.7 ? 0 : y < 8.3 ? 1 : 2; };
        elsewhere += getSide(starts[i]) != getSide(crowd[i]->GetPosition().y) ? 1 : 0;
        const bool low = occupancy.GetBody(i, 60).height < 0.8 * HEIGHT;
        seated += low && crowd[i]->GetVelocity().GetLength() == 0 ? 1 : 0;
    }
    NS_TEST_EXPECT_MSG_GT(seated, 1, "seated");
    NS_TEST_EXPECT_MSG_LT(seated, 12, "and others walk");
    NS_TEST_EXPECT_MSG_GT(elsewhere, 3, "through a door");
    Simulator::Destroy();
}

INDOOR_TEST(g_suite, APersonIsPlacedWithTheNodes)
{
    IndoorChannelHelper indoor(ReadOffice());
    indoor.Place({20, 7, 0}, 1.2);
    const auto node = CreateObject<Node>();
    node->AggregateObject(Stand({3, 0.5, 0}));
    indoor.AddPerson(node->GetObject<MobilityModel>()); // 1.7 m tall and 0.3 m wide
    indoor.AddCrowd(20);
    auto& occupancy = ModelAccess::GetOccupancy(*indoor.GetLossModel());
    NS_TEST_EXPECT_MSG_EQ((occupancy.GetBody(0, 0).centre == tracer::Vec2(23, 7.5)),
                          true,
                          "the offset");
    NS_TEST_EXPECT_MSG_EQ(occupancy.GetBody(0, 0).feet, 0, "on the floor");
    for (std::size_t person = 1; person <= 20; ++person)
    {
        NS_TEST_EXPECT_MSG_LT(occupancy.GetBody(person, 0).centre.y(), 14, "a crowd has no offset");
    }
    Simulator::Destroy();
}

INDOOR_TEST(g_suite, ABadPersonIsRefused)
{
    const auto model = MakeModel(MakeEmptyPlan());
    NS_TEST_EXPECT_MSG_EQ(Mentions(ErrorOf([&] { model->AddPerson({}); }), "mobility"),
                          true,
                          "none");
    NS_TEST_EXPECT_MSG_EQ(Mentions(ErrorOf([&] {
                                       model->AddPerson({Stand({}), 175});
                                   }),
                                   "metres"),
                          true,
                          "centimetres");
    model->AddPerson({Stand({NAN, 0, 0})});
    NS_TEST_EXPECT_MSG_EQ(Mentions(ErrorOf([&] {
                                       model->GetChannel(Between({}, {1, 0, 0}));
                                   }),
                                   "person 1"),
                          true,
                          "nowhere");
    Simulator::Destroy();
}

} // namespace
} // namespace ns3::indoortest
