// A module for your build to include. The build gives the plugin's version.

plugins {
    kotlin("multiplatform")
}

base {
    archivesName.set("NAME")
}

kotlin {
    jvm()
    js { nodejs() }
    iosArm64()
    iosSimulatorArm64()
}
