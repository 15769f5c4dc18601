<Project Sdk="Microsoft.NET.Sdk">
  <!-- The build makes a test of each case in spec/**/*.json, corrected by errata.json. -->
  <PropertyGroup>
    <TargetFramework>net10.0</TargetFramework>
    <Nullable>enable</Nullable>
    <ImplicitUsings>enable</ImplicitUsings>
    <ManagePackageVersionsCentrally>false</ManagePackageVersionsCentrally>
    <!-- Nothing refers to a suite, and a large one would take seconds to write twice. -->
    <ProduceReferenceAssembly>false</ProduceReferenceAssembly>
    <!-- The UE under test, unless the variable IMSGEN_UE names another profile. -->
    <ImsGenProfile>ue.json</ImsGenProfile>
    <!-- Where the ImsGen package is. -->
    <RestoreAdditionalProjectSources></RestoreAdditionalProjectSources>
  </PropertyGroup>
  <ItemGroup>
    <PackageReference Include="ImsGen" />
    <PackageReference Include="Microsoft.NET.Test.Sdk" />
    <PackageReference Include="xunit" />
    <PackageReference Include="xunit.runner.visualstudio" />
    <Using Include="Xunit" />
  </ItemGroup>
</Project>
