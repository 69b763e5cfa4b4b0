// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-surface-controller.h"

#include "ns3/wiretap-keyed-random.h"
#include "ns3/wiretap-or-abort.h"
#include "ns3/wiretap-surface-solver.h"

namespace ns3::wiretap
{

NS_OBJECT_ENSURE_REGISTERED(SurfaceController);

TypeId
SurfaceController::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::wiretap::SurfaceController").SetParent<Object>().SetGroupName("Wiretap");
    return tid;
}

namespace
{

/// @return the TypeId of a controller without attributes. Users choose them by these names.
template <typename Controller>
TypeId
Register(const std::string& name)
{
    return TypeId("ns3::wiretap::" + name + "SurfaceController")
        .SetParent<SurfaceController>()
        .SetGroupName("Wiretap")
        .template AddConstructor<Controller>();
}

/// @return the best phases that a search from the present ones finds
Eigen::VectorXcd
Search(const SurfaceProblem& problem, const Eigen::VectorXcd& phases)
{
    const SurfaceSolution present{{}, phases};
    return OrAbort([&] { return SolveSurface(problem, {}, &present).phases; });
}

} // namespace

/// Maximises the secrecy rate over the phases and the covariance together.
class SecrecySurfaceController : public SurfaceController
{
  public:
    /// @return the TypeId
    static TypeId GetTypeId()
    {
        static TypeId tid = Register<SecrecySurfaceController>("Secrecy");
        return tid;
    }

    Eigen::VectorXcd Choose(const SurfaceInput& input) override
    {
        return Search(input.problem, input.phases);
    }
};

/// Maximises Bob's capacity, whoever else gains by it.
class CapacitySurfaceController : public SurfaceController
{
  public:
    /// @return the TypeId
    static TypeId GetTypeId()
    {
        static TypeId tid = Register<CapacitySurfaceController>("Capacity");
        return tid;
    }

    Eigen::VectorXcd Choose(const SurfaceInput& input) override
    {
        SurfaceProblem problem = input.problem;
        problem.eves.clear();
        problem.direct.eves.clear();
        return Search(problem, input.phases);
    }
};

/// Draws new phases each time.
class RandomSurfaceController : public SurfaceController
{
  public:
    /// @return the TypeId
    static TypeId GetTypeId()
    {
        static TypeId tid = Register<RandomSurfaceController>("Random");
        return tid;
    }

    Eigen::VectorXcd Choose(const SurfaceInput& input) override
    {
        return KeyedRandom({input.key}).GetGaussian(input.phases.size(), 1);
    }
};

/// Leaves the phases as the script has set them.
class FixedSurfaceController : public SurfaceController
{
  public:
    /// @return the TypeId
    static TypeId GetTypeId()
    {
        static TypeId tid = Register<FixedSurfaceController>("Fixed");
        return tid;
    }

    Eigen::VectorXcd Choose(const SurfaceInput& input) override
    {
        return input.phases;
    }
};

NS_OBJECT_ENSURE_REGISTERED(SecrecySurfaceController);
NS_OBJECT_ENSURE_REGISTERED(CapacitySurfaceController);
NS_OBJECT_ENSURE_REGISTERED(RandomSurfaceController);
NS_OBJECT_ENSURE_REGISTERED(FixedSurfaceController);

} // namespace ns3::wiretap
